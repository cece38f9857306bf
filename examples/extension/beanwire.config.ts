import { defineConfig } from "beanwire";

export default defineConfig({ extensions: ["./daos.ts"] });
