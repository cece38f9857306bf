import { defineConfig } from "beanwire";

export default defineConfig({
  profiles: { oneOf: [["dev", "prod"]], default: ["dev"] },
  contexts: {
    app: {},
    test: { include: ["src/**", "test/fakes/**"], out: "test/wiring.gen.ts", pin: { profiles: ["dev"] }, lazy: true },
  },
});
