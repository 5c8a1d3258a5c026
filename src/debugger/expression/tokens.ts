/** Splits an expression into numbers, symbols, accessors and operators. */
import { joinBytes } from "../memory.ts";
import { type Accessor, parseAccessor } from "./accessor.ts";
import { ExpressionError } from "./error.ts";
import { OPERATOR_WORDS } from "./operators.ts";
import type { SymbolEntry, SymbolTable } from "./symbol-table.ts";

/** Keeps the depth of evaluation within the stack. */
const MOST_TOKENS = 4096;
const OPERATOR = /\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|[~(),]/y;
const WORD = /[\w$#.:]+/y;
const ACCESSOR = /[\w$#.:]+(?:@|!(?!=))/y;
const CHARACTERS = /'(?:[^']|'')*'(?!')/y;
const PREFIXED = /^(\$|#|0x|0o|0b)(.*)/;
const BASES: Readonly<Record<string, number>> = { $: 16, "#": 10, "0x": 16, "0o": 8, "0b": 2 };

/** One piece of an expression. Exactly one of the optional fields is set. */
export interface Token {
  offset: number;
  operator?: string;
  number?: bigint;
  symbol?: SymbolEntry;
  accessor?: Accessor;
}

/** What gives the words their meaning. */
export interface Vocabulary {
  symbols: SymbolTable;
  /** The base of numbers without a prefix. */
  base: number;
}

function parseDigits(digits: string, base: number): bigint | undefined {
  let value = 0n;
  for (const letter of digits) {
    const digit = Number.parseInt(letter, 36);
    if (!(digit < base)) return undefined;
    value = BigInt.asUintN(64, value * BigInt(base) + BigInt(digit));
  }
  return value;
}

function wordToken(word: string, { offset, symbols, base }: Vocabulary & { offset: number }): Token {
  const lower = word.toLowerCase();
  const operator = OPERATOR_WORDS.get(lower);
  if (operator) return { offset, operator };
  const [, prefix, digits] = PREFIXED.exec(lower) ?? [];
  if (prefix) {
    // 0b12 is no binary number, but it is a hexadecimal one.
    const number = parseDigits(digits, BASES[prefix]) ?? parseDigits(lower, base);
    if (number === undefined) throw new ExpressionError("invalid number", { offset });
    return { offset, number };
  }
  const symbol = symbols.findDeep(word);
  if (symbol) return { offset, symbol };
  const number = parseDigits(lower, base);
  if (number === undefined) throw new ExpressionError("unknown symbol", { offset });
  return { offset, number };
}

/** Up to eight characters, the first in the highest byte. A doubled quote stands for one. */
function packCharacters(quoted: string): bigint {
  return joinBytes(Buffer.from(quoted.slice(1, -1).replaceAll("''", "'")).subarray(-8));
}

function nextToken(text: string, { offset, ...vocabulary }: Vocabulary & { offset: number }): [Token, string] {
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0];
  };
  const operator = match(OPERATOR);
  if (operator) return [{ offset, operator }, operator];
  const spelling = match(ACCESSOR);
  const accessor = spelling && parseAccessor(spelling, vocabulary.symbols);
  if (accessor) return [{ offset, accessor }, spelling];
  const word = match(WORD);
  if (word) return [wordToken(word, { offset, ...vocabulary }), word];
  const characters = match(CHARACTERS);
  if (characters) return [{ offset, number: packCharacters(characters) }, characters];
  if (text[offset] === "'") throw new ExpressionError("unbalanced quotes", { offset });
  throw new ExpressionError(text[offset] === '"' ? "syntax error" : "invalid token", { offset });
}

/** The tokens of an expression, with its names looked up. */
export function tokenize(text: string, vocabulary: Vocabulary): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length; ) {
    if (/\s/.test(text[offset])) offset++;
    else {
      const [token, spelling] = nextToken(text, { offset, ...vocabulary });
      if (tokens.push(token) > MOST_TOKENS) {
        throw new ExpressionError("stack overflow", { offset, detail: `more than ${MOST_TOKENS} tokens` });
      }
      offset += spelling.length;
    }
  }
  return tokens;
}
