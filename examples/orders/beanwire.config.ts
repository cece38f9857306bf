import { defineConfig } from "beanwire";

export default defineConfig({
  profiles: { oneOf: [["dev", "prod"]], default: ["dev"] },
});
