/** The assembler's expressions: C's operators, `$ff` `0xff` `%101` `'a'`, and `<x` and `>x` for the two bytes. */
import { UserError } from "../../common/errors.ts";

const TOKEN = /\$[\da-f]+|0x[\da-f]+|\d+|'.'|[@a-z_][\w@]*|<<|>>|\S/gi;
const DEEPEST_NESTING = 64;

const UNARY = new Map<string, (value: number) => number>([
  ["-", (value) => -value],
  ["+", (value) => value],
  ["~", (value) => ~value],
  ["<", (value) => value & 0xff],
  [">", (value) => (value >> 8) & 0xff],
]);

const BINARY = new Map<string, [precedence: number, apply: (left: number, right: number) => number]>([
  ["|", [1, (left, right) => left | right]],
  ["^", [2, (left, right) => left ^ right]],
  ["&", [3, (left, right) => left & right]],
  ["<<", [4, (left, right) => left << right]],
  [">>", [4, (left, right) => left >> right]],
  ["+", [5, (left, right) => left + right]],
  ["-", [5, (left, right) => left - right]],
  ["*", [6, (left, right) => left * right]],
  ["/", [6, (left, right) => (right === 0 ? 0 : Math.trunc(left / right))]],
]);

/** Evaluates an expression. `lookup` gives the value of a name, and of `*`, the present address. */
export function evaluate(text: string, lookup: (name: string) => number): number {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let position = 0;
  const fail = (): never => {
    throw new UserError(`cannot understand "${text.trim()}"`);
  };

  function operand(depth: number): number {
    if (depth > DEEPEST_NESTING) fail();
    const token = tokens[position++] ?? fail();
    const unary = UNARY.get(token);
    if (unary) return unary(operand(depth + 1));
    if (token === "(") {
      const value = expression(1, depth + 1);
      return tokens[position++] === ")" ? value : fail();
    }
    if (token === "%") return /^[01]+$/.test(tokens[position] ?? "") ? Number.parseInt(tokens[position++], 2) : fail();
    if (/^\$./.test(token)) return Number.parseInt(token.slice(1), 16);
    if (/^\d/.test(token)) return Number(token);
    if (/^'.'$/.test(token)) return token.charCodeAt(1);
    return /^[@a-z_*]/i.test(token) ? lookup(token) : fail();
  }

  function expression(weakest: number, depth: number): number {
    let value = operand(depth);
    for (let next = BINARY.get(tokens[position]); next && next[0] >= weakest; next = BINARY.get(tokens[position])) {
      position++;
      value = next[1](value, expression(next[0] + 1, depth));
    }
    return value;
  }

  const value = expression(1, 0);
  return position === tokens.length ? value : fail();
}

/** Splits at the commas that are not inside brackets or quotes. */
export function splitOperands(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [piece] of text.matchAll(/"[^"]*"|'.'|./g)) {
    if (piece === "(") depth++;
    if (piece === ")") depth--;
    if (piece === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return text.trim() === "" ? [] : parts.map((part) => part.trim());
}
