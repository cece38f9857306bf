import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Generous, since these only end a hang. Speed is not what the tests judge.
    testTimeout: 300_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
