import fc from "fast-check";
import { expect, test } from "vitest";
import { Logic } from "../dist/esm/compiler/resolve/logic.js";
import { satisfy } from "../dist/esm/compiler/resolve/sat.js";
import { Solver } from "../dist/esm/compiler/resolve/solver.js";
import { readProfileExpression } from "../dist/esm/properties/profile-expression.js";

const VARIABLES = 10;
const clauses = fc.array(fc.array(fc.nat(VARIABLES * 2 - 1), { minLength: 2, maxLength: 4 }), {
  minLength: 20,
  maxLength: 70,
});
const satisfies = (all, valueOf) =>
  all.every((clause) => clause.some((literal) => valueOf(literal >> 1) !== (literal % 2 === 1)));

function pigeonholes(holes) {
  const sits = (pigeon, hole) => (pigeon * holes + hole) * 2;
  const range = (length) => Array.from({ length }, (_, i) => i);
  const somewhere = range(holes + 1).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole)));
  const alone = range(holes).flatMap((hole) =>
    range(holes + 1).flatMap((a) => range(a).map((b) => [sits(a, hole) + 1, sits(b, hole) + 1])),
  );
  return [(holes + 1) * holes, [...somewhere, ...alone]];
}

test("the solver agrees with a truth table, on the verdict and on the size of a smallest model", () => {
  const property = fc.property(clauses, (all) => {
    const models = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits).filter((bits) =>
      satisfies(all, (v) => ((bits >> v) & 1) === 1),
    );
    const logic = new Logic();
    const atoms = Array.from({ length: VARIABLES }, () => logic.unknown());
    const formula = logic.all(
      all.map((clause) => logic.any(clause.map((l) => (l % 2 ? logic.not(atoms[l >> 1]) : atoms[l >> 1])))),
    );
    const solver = new Solver(logic);
    expect(solver.isPossible(formula)).toBe(models.length > 0);
    if (models.length === 0) return;
    const smallest = solver.smallest(formula, () => true);
    expect(satisfies(all, (v) => smallest.has(atoms[v]))).toBe(true);
    expect(smallest.size).toBe(Math.min(...models.map((bits) => bits.toString(2).replaceAll("0", "").length)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("it refutes a hard problem across restarts, and gives up and does not guess past its limit", () => {
  expect(satisfy(...pigeonholes(6), 50_000)).toBe("impossible");
  expect(satisfy(...pigeonholes(12), 500)).toBe("gave-up");
});

test("a switch takes exactly one of several values", () => {
  const logic = new Logic();
  const solver = new Solver(logic);
  const [smtp, ses, other] = [logic.unknown(), logic.unknown(), logic.unknown()];
  solver.assume(logic.exactlyOne([smtp, ses, other]));
  expect(solver.isPossible(logic.and(smtp, ses))).toBe(false);
  expect(solver.isCertain(logic.any([smtp, ses]))).toBe(false);
  expect(solver.isCertain(logic.any([smtp, ses]), logic.not(other))).toBe(true);
});

test("any text is a profile expression or a SyntaxError", () => {
  const show = {
    profile: (name) => name,
    not: (a) => `!${a}`,
    all: (all) => `(${all.join("&")})`,
    any: (all) => `(${all.join("|")})`,
  };
  expect(readProfileExpression(" !a&( b|c ) ", show)).toBe("(!a&(b|c))");
  expect(() => readProfileExpression("(".repeat(100_000), show)).toThrow(/nested more than/);
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."ab!&|() ,"), maxLength: 8 }), (text) => {
    let read;
    try {
      read = readProfileExpression(text, show);
    } catch (error) {
      return error instanceof SyntaxError;
    }
    return read.replace(/[()]/g, "") === text.replace(/[() ]/g, "");
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
