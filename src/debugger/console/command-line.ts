/** The syntax of a command line: `name first,{second;part},"third" ; next`. */
import { UserError } from "../../common/errors.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const DEEPEST_NESTING = 256;

/** A fault at a place in a command line. */
export class CommandError extends UserError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** One command of a line. */
export interface Statement {
  /** Where it starts in the line. */
  offset: number;
  text: string;
  /** The pieces between its outermost commas, the first with the command's name still on it. */
  parts: string[];
  /** Whether it has `=`, `++` or `--` outside all brackets and quotes. */
  assigns: boolean;
}

/** The index of the quote that closes the one at `start`. */
function closingQuote(line: string, start: number): number {
  for (let at = start + 1; at < line.length; at++) if (line[at] === '"' && line[at - 1] !== "\\") return at;
  throw new CommandError("unbalanced quotes", line.length);
}

function readStatement(line: string, offset: number): Statement {
  const open: string[] = [];
  const parts: string[] = [];
  let [at, partStart, assigns] = [offset, offset, false];
  for (; at < line.length && (line[at] !== ";" || open.length > 0); at++) {
    const letter = line[at];
    if (letter === '"') at = closingQuote(line, at);
    else if (letter in CLOSERS && open.push(CLOSERS[letter]) > DEEPEST_NESTING) {
      throw new CommandError(`brackets nested more than ${DEEPEST_NESTING} deep`, at);
    } else if (")]}".includes(letter) && open.pop() !== letter) throw new CommandError("unbalanced parentheses", at);
    if (open.length > 0) continue;
    assigns ||= letter === "=" || ("+-".includes(letter) && line[at + 1] === letter);
    if (letter !== ",") continue;
    parts.push(line.slice(partStart, at));
    partStart = at + 1;
  }
  if (open.length > 0) throw new CommandError("unbalanced parentheses", at);
  return { offset, text: line.slice(offset, at), parts: [...parts, line.slice(partStart, at)], assigns };
}

/** The commands of a line. As in MAME, a fault in one does not keep those before it from being given out. */
export function* statementsOf(line: string): Generator<Statement> {
  for (let at = 0; at < line.length; at++) {
    if (/[\s;]/.test(line[at])) continue;
    const statement = readStatement(line, at);
    yield statement;
    at += statement.text.length;
  }
}

/** A parameter without the spaces and braces around it, and then without its quotes unless they are to be kept. */
export function unwrap(parameter: string, { keepQuotes = false }: { keepQuotes?: boolean } = {}): string {
  let text = parameter.trim();
  while (text.startsWith("{") && text.endsWith("}")) text = text.slice(1, -1).trim();
  return !keepQuotes && /^".*"$/s.test(text) ? text.slice(1, -1) : text;
}

/** A line of a script without its `//` comment. */
export function withoutComment(line: string): string {
  for (const { 0: piece, index } of line.matchAll(/"[^"]*"|\/\//g)) {
    if (piece === "//") return line.slice(0, index).trimEnd();
  }
  return line.trimEnd();
}

/** Two lines in MAME's form: a text after its heading, and a mark under the place where it is wrong. */
export function pointInto(
  text: string,
  { heading, error }: { heading: string; error: Error & { offset: number } },
): string {
  return `${heading}${text}\n${" ".repeat(heading.length + error.offset)}^${error.message}`;
}
