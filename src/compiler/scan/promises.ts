import type ts from "./typescript.cjs";
import { compound, type TypeKey } from "../model/type-key.js";
import type { Project } from "./project.js";
import { isThenable } from "./signatures.js";

/** `Promise<T>` and `T | Promise<T>` give `T`. Any other type with a `then` is the bean itself. */
export function unwrapPromise(
  { checker, types }: Project,
  key: TypeKey,
  type: ts.Type,
): { key: TypeKey; type: ts.Type; async: boolean } {
  const isPromise = (name: string | undefined): boolean => name === "Promise" || name === "PromiseLike";
  const parts = type.isUnion() ? type.types : [type];
  const promise = parts.find((part) => isPromise(part.getSymbol()?.name) && isThenable(checker, part));
  if (!promise) return { key, type, async: false };
  const inner = checker.getTypeArguments(promise as ts.TypeReference)[0]!;
  const awaited = parts.length === 1 ? inner : (checker.getAwaitedType(type) ?? inner);
  const written = key.kind === "union" ? key.args : [key];
  const unwrapped = written.map((part) => (part.kind === "declared" && isPromise(part.id) ? part.args[0]! : part));
  if (unwrapped.some((part, i) => part !== written[i]))
    return { key: compound("union", unwrapped), type: awaited, async: true };
  // An alias such as `MaybePromise<T>`.
  const isWrapper = key.kind === "declared" && key.args.length === 1 && type.aliasTypeArguments?.[0] === awaited;
  return { key: isWrapper ? key.args[0]! : types.fromType(awaited), type: awaited, async: true };
}
