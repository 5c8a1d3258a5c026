/** Lua's patterns, which lua-in-js only approximates. A pattern becomes a list of steps, tried with backtracking. */
import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";

/** The insides of a regular expression's `[]`, for each class. */
const CLASSES: Readonly<Record<string, string>> = {
  a: "A-Za-z",
  c: "\\0-\\x1f\\x7f",
  d: "0-9",
  l: "a-z",
  p: "!-/:-@\\[-`{-~",
  s: "\\t-\\r ",
  u: "A-Z",
  w: "0-9A-Za-z",
  x: "0-9A-Fa-f",
  z: "\\0",
};

/** Splits a pattern: `%bxy`, `%f[set]`, `%1`, a bracket, or one character's class and how often it repeats. */
const STEP =
  /%b(?<pair>..)|%(?<capture>\d)|(?<bracket>\(\)|[()])|(?<frontier>%f)?(?<set>\[(?:\^|(?!\^))(?:%.|[^%])(?:%.|[^%\]])*\]|%.|[^%[])(?<repeat>[-+*?])?/sy;

type Step =
  | { kind: "characters"; set: RegExp; repeat?: string }
  | { kind: "frontier"; set: RegExp }
  | { kind: "balanced"; pair: string }
  | { kind: "open" | "close" | "position" | "again"; capture: number }
  | { kind: "end" };

/** Where a pattern matched. A position capture is a number. */
export interface Match {
  start: number;
  end: number;
  captures: (string | number)[];
}

function exactly(character: string): string {
  return `\\x${hex(character.charCodeAt(0), 2)}`;
}

function member(written: string): string {
  if (written.length === 1) return exactly(written);
  if (written.length === 3) return written[0] > written[2] ? "[]" : `[${exactly(written[0])}-${exactly(written[2])}]`;
  const letter = written[1];
  const members = CLASSES[letter.toLowerCase()];
  return members ? `[${letter in CLASSES ? "" : "^"}${members}]` : exactly(letter);
}

function setOf(written: string): RegExp {
  if (written === ".") return /./s;
  if (!written.startsWith("[")) return new RegExp(member(written));
  const negated = written[1] === "^";
  const members = (written.slice(negated ? 2 : 1, -1).match(/%.|.-.|./gs) ?? []).map(member).join("|");
  return new RegExp(negated ? `^(?!${members})` : members);
}

function compile(pattern: string): Step[] {
  const steps: Step[] = [];
  const open: number[] = [];
  let captures = 0;
  const malformed = (): never => {
    throw new UserError(`malformed pattern '${pattern}'`);
  };
  for (STEP.lastIndex = 0; STEP.lastIndex < pattern.length; ) {
    const { pair, capture, bracket, frontier, set, repeat } = STEP.exec(pattern)?.groups ?? malformed();
    if (pair) steps.push({ kind: "balanced", pair });
    else if (capture) steps.push({ kind: "again", capture: Number(capture) - 1 });
    else if (bracket === "()") steps.push({ kind: "position", capture: captures++ });
    else if (bracket === ")") steps.push({ kind: "close", capture: open.pop() ?? malformed() });
    else if (bracket) {
      open.push(captures);
      steps.push({ kind: "open", capture: captures++ });
    } else if (frontier) steps.push({ kind: "frontier", set: setOf(set) });
    else if (set === "$" && !repeat && STEP.lastIndex === pattern.length) steps.push({ kind: "end" });
    else steps.push({ kind: "characters", set: setOf(set), repeat });
  }
  return open.length > 0 ? malformed() : steps;
}

/** A pattern applied to one string. */
export class Matcher {
  /** The pattern starts with `^`. */
  readonly anchored: boolean;
  private readonly steps: Step[];
  private readonly starts: number[] = [];
  private readonly captures: (string | number)[] = [];

  constructor(
    private readonly subject: string,
    pattern: string,
  ) {
    this.anchored = pattern.startsWith("^");
    this.steps = compile(this.anchored ? pattern.slice(1) : pattern);
  }

  /** The first match that starts at or after an offset. */
  find(from: number): Match | undefined {
    for (let start = from; start <= (this.anchored ? from : this.subject.length); start++) {
      const end = this.match(0, start);
      if (end !== undefined) return { start, end, captures: [...this.captures] };
    }
    return undefined;
  }

  /** Every match, from left to right. */
  *all(): Generator<Match> {
    for (let match = this.find(0); match; match = this.find(Math.max(match.end, match.start + 1))) {
      yield match;
      if (this.anchored) return;
    }
  }

  /** Where the steps from `index` on end, if they match at `at`. */
  private match(index: number, at: number): number | undefined {
    const { subject } = this;
    const step = this.steps[index];
    const rest = (from: number): number | undefined => this.match(index + 1, from);
    switch (step?.kind) {
      case undefined:
        return at;
      case "end":
        return at === subject.length ? at : undefined;
      case "open":
        this.starts[step.capture] = at;
        return rest(at);
      case "close":
      case "position":
        this.captures[step.capture] = step.kind === "close" ? subject.slice(this.starts[step.capture], at) : at + 1;
        return rest(at);
      case "again": {
        const earlier = this.captures[step.capture];
        if (typeof earlier !== "string") throw new UserError("invalid capture index");
        return subject.startsWith(earlier, at) ? rest(at + earlier.length) : undefined;
      }
      case "frontier":
        return !step.set.test(subject[at - 1] ?? "\0") && step.set.test(subject[at] ?? "\0") ? rest(at) : undefined;
      case "balanced":
        if (subject[at] !== step.pair[0]) return undefined;
        for (let end = at + 1, depth = 1; end < subject.length; end++) {
          if (subject[end] === step.pair[1]) depth--;
          else if (subject[end] === step.pair[0]) depth++;
          if (depth === 0) return rest(end + 1);
        }
        return undefined;
      case "characters": {
        const { set, repeat } = step;
        const fits = (offset: number): boolean => offset < subject.length && set.test(subject[offset]);
        if (!repeat) return fits(at) ? rest(at + 1) : undefined;
        let next = at;
        let end = repeat === "-" ? rest(at) : undefined;
        if (repeat === "-") {
          while (end === undefined && fits(next)) end = rest(++next);
          return end;
        }
        while (fits(next) && (repeat !== "?" || next === at)) next++;
        while (end === undefined && next >= (repeat === "+" ? at + 1 : at)) end = rest(next--);
        return end;
      }
    }
  }
}
