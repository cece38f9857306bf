import { append, cached, unique } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import { argsOf, canonical, compound, contains, headOf, isKeyword, type TypeKey } from "../model/type-key.js";

interface Provision {
  readonly bean: BeanDefinition;
  readonly type: TypeKey;
}

const isAny = (key: TypeKey): boolean => isKeyword(key, "any");
const evaluatedOf = (key: TypeKey): TypeKey | undefined => (key.kind === "declared" ? key.evaluated : undefined);

/** Finds the beans that provide a type, without looking at the others. */
export class TypeIndex {
  private readonly byHead = new Map<string, Provision[]>();
  private readonly exact = new Map<string, Provision[]>();
  /** By head, those with `any` among their arguments. */
  private readonly wild = new Map<string, Provision[]>();
  private readonly answers = new Map<string, readonly BeanDefinition[]>();

  constructor(beans: readonly BeanDefinition[]) {
    for (const bean of beans) {
      for (const type of bean.provides) {
        const plain = withEvaluatedArguments(type);
        append(this.byHead, headOf(type), { bean, type });
        if (contains(plain, isAny)) append(this.wild, headOf(type), { bean, type });
        else append(this.exact, canonical(plain), { bean, type });
      }
    }
  }

  /** Anonymous types are compared by structure here. */
  providersOf(type: TypeKey): readonly BeanDefinition[] {
    return cached(this.answers, canonical(type), () => {
      if (type.kind === "intersection") {
        const [first = [], ...others] = type.args.map((member) => this.providersOf(member));
        const sets = others.map((beans) => new Set(beans));
        return first.filter((bean) => sets.every((set) => set.has(bean)));
      }
      // Whoever asks for `Readonly<T>` only promises not to change a `T`.
      const inner = type.kind === "declared" && type.id === "Readonly" ? this.providersOf(type.args[0]!) : [];
      const plain = withEvaluatedArguments(type);
      const likely = contains(plain, isAny)
        ? this.withHeadOf(type)
        : [...(this.exact.get(canonical(plain)) ?? []), ...(this.wild.get(headOf(type)) ?? [])];
      return unique([
        ...inner,
        ...likely.filter((provision) => isSameType(type, provision.type)).map(({ bean }) => bean),
      ]);
    });
  }

  /** What provides the same generic type, with whatever arguments. */
  withHeadOf(type: TypeKey): readonly Provision[] {
    return this.byHead.get(headOf(type)) ?? [];
  }
}

export function isSameType(a: TypeKey, b: TypeKey): boolean {
  if (headOf(a) !== headOf(b) || argsOf(a).length !== argsOf(b).length) return false;
  const isUnordered = a.kind === "union" || a.kind === "intersection";
  return argsOf(a).every((arg, i) =>
    isUnordered ? argsOf(b).some((other) => isSameArgument(arg, other)) : isSameArgument(arg, argsOf(b)[i]!),
  );
}

/** Two computed aliases are two types, but an inferred argument has lost its alias and is compared with the result. */
export function isSameArgument(a: TypeKey, b: TypeKey): boolean {
  if (isAny(a) || isAny(b)) return true;
  if (!evaluatedOf(a) === !evaluatedOf(b)) return isSameType(a, b);
  return isSameType(a, b) || isSameArgument(evaluatedOf(a) ?? a, evaluatedOf(b) ?? b);
}

function withEvaluatedArguments(key: TypeKey): TypeKey {
  if (!("args" in key) || key.args.length === 0) return key;
  const args = key.args.map((arg) => withEvaluatedArguments(evaluatedOf(arg) ?? arg));
  return key.kind === "union" || key.kind === "intersection" ? compound(key.kind, args) : { ...key, args };
}
