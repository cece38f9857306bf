// Random applications, as small specs that can become definitions or source.
import fc from "fast-check";

export const PROFILES = ["a", "b", "c", "d"];
export const TYPES = ["T0", "T1", "T2"];

const profile = fc.constantFrom(...PROFILES);
export const sometimes = (arbitrary, oneIn = 3) =>
  fc.oneof({ weight: oneIn - 1, arbitrary: fc.constant(null) }, { weight: 1, arbitrary });

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    profile,
    fc.tuple(fc.constant("!"), tie("expression")),
    fc.tuple(fc.constantFrom("&", "|"), tie("expression"), tie("expression")),
  ),
}));

const need = fc.record({
  type: fc.constantFrom(...TYPES),
  form: fc.constantFrom("one", "optional", "optional", "list", "provider", "optional provider"),
  label: sometimes(fc.constant("x"), 8),
  name: sometimes(
    fc.nat(6).map((i) => `b${i}`),
    2,
  ),
});

const bean = fc.record({
  provides: fc.subarray(TYPES, { maxLength: 2 }),
  profile: fc.option(expression, { freq: 3 }),
  primary: sometimes(fc.integer({ min: -1, max: 3 }), 2),
  fallback: fc.boolean(),
  labelled: fc.boolean(),
  order: fc.constantFrom(0, 0, -1, 1),
  replaces: sometimes(fc.nat(6), 8),
  sharesName: fc.nat(14).map((n) => n === 7),
  needs: fc.array(need, { maxLength: 2 }),
});

const list = fc.subarray(PROFILES, { minLength: 2, maxLength: 3 });

export const graph = fc
  .record({
    beans: fc.array(bean, { minLength: 2, maxLength: 7 }),
    oneOf: fc.array(list, { maxLength: 1 }),
    atMostOneOf: fc.array(list, { maxLength: 1 }),
    group: sometimes(fc.tuple(profile, profile)),
  })
  .map(({ beans, oneOf, atMostOneOf, group }) => ({
    profiles: { oneOf, atMostOneOf, groups: group ? { [group[0]]: [group[1]] } : {} },
    beans: beans.map((one, i) => ({
      ...one,
      id: `B${i}`,
      name: one.sharesName ? "b0" : `b${i}`,
      replaces: one.replaces !== null && one.replaces < i ? `B${one.replaces}` : null,
      needs: one.needs.map((some, k) => ({ ...some, name: k === 0 ? (some.name ?? "first") : "second" })),
    })),
  }));

export function showExpression(tree) {
  if (typeof tree === "string") return tree;
  const [operator, left, right] = tree;
  return operator === "!"
    ? `!${showExpression(left)}`
    : `(${showExpression(left)} ${operator} ${showExpression(right)})`;
}
