/** How to make a result from the parts of a profile expression: a formula at build time, a boolean at start. */
export interface ProfileAlgebra<T> {
  profile(name: string): T;
  not(operand: T): T;
  all(operands: T[]): T;
  any(operands: T[]): T;
}

const MAX_EXPRESSION_NESTING = 100;

/** Whether the text can name a profile. A comma is out because it separates the names in `profiles.active`. */
export function isProfileName(text: string): boolean {
  return /^[^\s!&|(),]+$/.test(text);
}

/** Reads an expression of names, `!`, `&`, `|` and parentheses. Throws a `SyntaxError` that says what is wrong. */
export function readProfileExpression<T>(text: string, algebra: ProfileAlgebra<T>): T {
  const tokens = text.match(/[^\s!&|(),]+|\S/g) ?? [];
  let at = 0;

  function fail(problem: string): never {
    throw new SyntaxError(`the profile expression ${JSON.stringify(text)} ${problem}`);
  }

  function expected(what: string, found: string | undefined): never {
    fail(found === undefined ? `ends where ${what} should be` : `has "${found}" where ${what} should be`);
  }

  function operand(depth: number): T {
    if (depth > MAX_EXPRESSION_NESTING) fail(`is nested more than ${MAX_EXPRESSION_NESTING} deep`);
    const token = tokens[at++];
    if (token === "!") return algebra.not(operand(depth + 1));
    if (token === "(") return chain(depth + 1, ")");
    return token !== undefined && isProfileName(token) ? algebra.profile(token) : expected("a profile", token);
  }

  function chain(depth: number, end?: string): T {
    const operands = [operand(depth)];
    const operator = tokens[at];
    for (; tokens[at] === "&" || tokens[at] === "|"; operands.push(operand(depth))) {
      if (tokens[at++] !== operator) fail("mixes & and | without parentheses");
    }
    if (tokens[at] !== end) expected(end ? `"${end}"` : "& or |", tokens[at]);
    at++;
    return operator === "&" ? algebra.all(operands) : algebra.any(operands);
  }

  return chain(0);
}
