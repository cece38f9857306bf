#!/usr/bin/env node
// Prints the commonest words of some files: wordcount --top=3 --format=json notes.txt
import fs from "node:fs";
import { createContext } from "./wiring.gen.js";

const args = process.argv.slice(2);
try {
  const { counter } = createContext({ args }).beans;
  const files = args.filter((arg) => !arg.startsWith("--"));
  console.log(counter.report(files.map((file) => fs.readFileSync(file, "utf8")).join("\n")));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
