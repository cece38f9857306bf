import beanwire from "beanwire/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({ plugins: [beanwire()], test: { testTimeout: 120_000 } });
