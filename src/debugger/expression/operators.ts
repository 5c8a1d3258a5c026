/** The operators of expressions. Their results still have to be wrapped to 64 bits. */

const truth = (value: boolean): bigint => (value ? 1n : 0n);
/** A shift uses the low six bits of its count. */
const SHIFT_MASK = 63n;

/** The prefix operators, by their signs. */
export const UNARY = new Map<string, (value: bigint) => bigint>([
  ["+", (value) => value],
  ["-", (value) => -value],
  ["~", (value) => ~value],
  ["!", (value) => truth(value === 0n)],
]);

/** An operator between two values. A higher precedence binds tighter. */
export interface Binary {
  precedence: number;
  apply(left: bigint, right: bigint): bigint;
}

const LEVELS: readonly Record<string, Binary["apply"]>[] = [
  { "||": (a, b) => truth(a !== 0n || b !== 0n) },
  { "&&": (a, b) => truth(a !== 0n && b !== 0n) },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => truth(a === b), "!=": (a, b) => truth(a !== b) },
  {
    "<": (a, b) => truth(a < b),
    "<=": (a, b) => truth(a <= b),
    ">": (a, b) => truth(a > b),
    ">=": (a, b) => truth(a >= b),
  },
  { "<<": (a, b) => a << (b & SHIFT_MASK), ">>": (a, b) => a >> (b & SHIFT_MASK) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

/** The infix operators, by their signs. */
export const BINARY = new Map<string, Binary>(
  LEVELS.flatMap((level, precedence) => Object.entries(level).map(([text, apply]) => [text, { precedence, apply }])),
);

/** Words that stand for operators, for use where `<` and `&` are awkward, as in XML. */
export const OPERATOR_WORDS = new Map(
  `bnot ~ plus + minus - times * mul * div / mod % lshift << rshift >> lt < le <= gt > ge >= eq == ne != not !
   and && band & or || bor | bxor ^`
    .match(/\w+ \S+/g)
    ?.map((pair) => pair.split(" ") as [string, string]),
);
