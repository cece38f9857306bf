import type ts from "./typescript.cjs";
import type { Export } from "../model/definition.js";
import { diagnostic, type Place } from "../model/diagnostic.js";
import { isUnresolved, printType, showType, type TypeKey } from "../model/type-key.js";
import type { Marker } from "./marker-table.js";
import type { Project } from "./project.js";
import type { PublicExport } from "./public-exports.js";
import { placeOf } from "./syntax.js";
import type { Value } from "./values.js";

const quote = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

/** Writes markers and types for a manifest, with each name as `import("entry").Name`. */
export class ManifestText {
  constructor(
    private readonly project: Project,
    private readonly exports: ReadonlyMap<ts.Symbol, PublicExport>,
    private readonly entryFile: string,
  ) {}

  marker({ name, args, types, place }: Marker): string {
    return this.call(name, args, types, place);
  }

  type(key: TypeKey, place: Place): string {
    if (key.kind === "anonymous" && key.opaque !== undefined && !isUnresolved(key)) this.refuse(showType(key), place);
    return printType(
      key,
      ({ id, name }) => {
        const symbol = this.project.declarations.symbolOf(id);
        return symbol ? this.reference(symbol, "type", place) : name;
      },
      (arg) => this.type(arg, place),
    );
  }

  value(value: Value): string {
    const list = (values: Iterable<Value>): string[] => [...values].map((one) => this.value(one));
    switch (value.kind) {
      case "primitive":
        return typeof value.value === "string" ? quote(value.value) : String(value.value);
      case "array":
        return `[${list(value.items).join(", ")}]`;
      case "object":
        return `{ ${[...value.entries].map(([key, one]) => `${quote(key)}: ${this.value(one)}`).join(", ")} }`;
      case "reference":
        return this.reference(value.symbol, "value", placeOf(value.node));
      case "call":
        return this.call(value.callee.name, value.args, this.project.markers.typeArguments(value), placeOf(value.node));
      case "open": {
        const [first, second] = list(value.parts);
        return {
          parameter: value.name,
          sum: `(${first} + ${second})`,
          member: `${first}[${second}]`,
          spread: `...${first}`,
        }[value.form]!;
      }
      case "unknown": {
        const help = "use literals, constants, the function's parameters, templates and +";
        this.project.report(
          diagnostic("not-static", placeOf(value.node), `this marker is not static: ${value.why}`, help),
        );
        return "undefined";
      }
    }
  }

  refuse(what: string, place: Place): void {
    const message = `an application needs ${what}, but no entry point of this package exports it`;
    this.project.report(diagnostic("not-exported", place, message, `export it by name from ${this.entryFile}`));
  }

  private call(name: string, args: readonly Value[], types: readonly TypeKey[], place: Place): string {
    const typeList = types.length > 0 ? `<${types.map((key) => this.type(key, place)).join(", ")}>` : "";
    return `${name}${typeList}(${args.map((arg) => this.value(arg)).join(", ")})`;
  }

  private reference(symbol: ts.Symbol, meaning: "type" | "value", place: Place): string {
    const own = this.exports.get(symbol);
    const found: Export | undefined =
      own && (own.isValue || meaning === "type") ? own.target : this.project.declarations.exportOf(symbol, meaning);
    if (!found || found.from.kind === "file") {
      this.refuse(symbol.name, place);
      return "never";
    }
    const path = [found.name, ...found.members].join(".");
    return found.from.kind === "global" ? path : `import(${quote(found.from.specifier)}).${path}`;
  }
}
