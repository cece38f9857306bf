// Spells steps as TypeScript. Parentheses are generous, since Prettier takes out those that are not needed.
import { isIdentifier } from "../model/names.js";
import type { Binding, Expression, Import, Step, TypeMember } from "../model/steps.js";

/** Any text as a string literal. TypeScript takes the two Unicode line ends for the end of a line. */
function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

function propertyName(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

export function printImport({ specifier, names }: Import): string {
  const isAllTypes = names.every(({ typeOnly }) => typeOnly);
  const [only, ...others] = names;
  const listed = names.map((name) => (name.typeOnly && !isAllTypes ? "type " : "") + renaming(name, " as "));
  const clause = only?.exported === "default" && others.length === 0 ? only.local : `{ ${listed.join(", ")} }`;
  return `import ${isAllTypes ? "type " : ""}${clause} from ${quote(specifier)};`;
}

export function printMember({ name, type }: TypeMember): string {
  const printed = typeof type === "string" ? type : `{\n${type.map(printMember).join("\n")}\n}`;
  return `readonly ${propertyName(name)}: ${printed};`;
}

function renaming({ exported, local }: Binding, separator: string): string {
  return exported === local ? local : propertyName(exported) + separator + local;
}

export function printSteps(steps: readonly Step[]): string {
  return steps.map(printStep).join("\n");
}

export function printStep(step: Step): string {
  switch (step.kind) {
    case "const":
      return `const ${step.name} = ${print(step.value)};`;
    case "let":
      return `let ${step.name}: ${step.type};`;
    case "assign":
      return `${print(step.target)} ${step.ifAbsent ? "??=" : "="} ${print(step.value)};`;
    case "run":
      return `${print(step.value)};`;
    case "return":
      return `return ${print(step.value)};`;
    case "if":
      return `if (${print(step.test)}) {\n${printSteps(step.steps)}\n}`;
    case "for":
      return `for (const ${step.names.length > 1 ? `[${step.names.join(", ")}]` : step.names.join()} of ${print(step.of)}) {\n${printSteps(step.steps)}\n}`;
    case "gap":
      return "";
    case "load": {
      const module = `await import(${quote(step.specifier)})`;
      return `const { ${step.names.map((name) => renaming(name, ": ")).join(", ")} } = ${step.interop ? `(${module}).default` : module};`;
    }
  }
}

function print(expression: Expression): string {
  switch (expression.kind) {
    case "name":
      return expression.name;
    case "literal":
      return typeof expression.value === "string" ? quote(expression.value) : String(expression.value);
    case "member": {
      const { name, hidden } = expression.member;
      return (
        operand(expression.of) +
        (isIdentifier(name) && !hidden ? `${expression.maybe ? "?." : "."}${name}` : `[${quote(name)}]`)
      );
    }
    case "index":
      return `${operand(expression.of)}[${print(expression.key)}]`;
    case "call":
    case "new": {
      const { kind, callee, typeArgs, args } = expression;
      // Without parentheses, `new f(x)(y)` would construct `f`.
      const target = kind === "new" && callee.kind === "call" ? `(${print(callee)})` : operand(callee);
      const types = typeArgs.length > 0 ? `<${typeArgs.join(", ")}>` : "";
      return `${kind === "new" ? "new " : ""}${target}${expression.maybe ? "?." : ""}${types}(${args.map(print).join(", ")})`;
    }
    case "await":
      return `await ${operand(expression.of)}`;
    case "not":
      return `!${operand(expression.of)}`;
    case "spread":
      return `...${operand(expression.of)}`;
    case "chain":
      return expression.operands.map(operand).join(` ${expression.operator} `);
    case "choice":
      return `${operand(expression.test)} ? ${operand(expression.then)} : ${operand(expression.otherwise)}`;
    case "array":
      return `[${expression.items.map(print).join(", ")}]`;
    case "object":
      return `{${expression.tall ? "\n" : " "}${expression.entries.map(printEntry).join(", ")} }`;
    case "arrow": {
      const { async, parameters, steps, result } = expression;
      const body =
        steps.length > 0 ? `{\n${printSteps([...steps, { kind: "return", value: result }])}\n}` : operand(result);
      return `${async ? "async " : ""}(${parameters.join(", ")}) => ${body}`;
    }
    case "procedure": {
      const { async, parameters = [], steps } = expression;
      return `${async ? "async " : ""}(${parameters.join(", ")}): ${async ? "Promise<void>" : "void"} => {\n${printSteps(steps)}\n}`;
    }
  }
}

function operand(expression: Expression): string {
  const isTight = ["name", "literal", "member", "call", "array", "not"].includes(expression.kind);
  return isTight ? print(expression) : `(${print(expression)})`;
}

/** A plain `__proto__` key would set the prototype. */
function printEntry([key, value]: readonly [string, Expression]): string {
  if (value.kind === "name" && value.name === key) return key;
  return `${key === "__proto__" ? `[${quote(key)}]` : propertyName(key)}: ${print(value)}`;
}
