// Results to text. Nothing here prints.
export { github, sarif } from "./annotations.js";
export { coloursFor, type Colours } from "./colours.js";
export { dot, mermaid } from "./diagrams.js";
export { explanation, propertyTable } from "./explanation.js";
export { json } from "./json.js";
export { page } from "./page.js";
export { pretty, summary } from "./pretty.js";
export { printable } from "./text.js";
