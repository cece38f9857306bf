// Links this checkout into each example, as `npm install` there would. Their other packages come from the root.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
for (const example of fs.readdirSync(path.join(root, "examples"))) {
  const link = path.join(root, "examples", example, "node_modules/beanwire");
  fs.mkdirSync(path.dirname(link), { recursive: true });
  if (fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(link);
  if (!fs.existsSync(link)) fs.symlinkSync(root, link, "junction");
}
