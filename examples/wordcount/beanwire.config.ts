import { defineConfig } from "beanwire";

export default defineConfig({ standalone: true, sync: true, envPrefix: "WORDCOUNT" });
