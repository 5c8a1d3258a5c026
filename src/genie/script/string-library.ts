/** `string`, with GENie's additions. */
import { UserError } from "../../common/errors.ts";
import type { Interpreter } from "./interpreter.ts";
import { type Arguments, natives } from "./native.ts";
import { type Match, Matcher } from "./patterns.ts";
import { isTrue, LuaTable, show, type Value } from "./values.ts";

const MAX_REPEATED_BYTES = 64 << 20;
const QUOTED: Readonly<Record<string, string>> = { "\r": "\\r", "\0": "\\000" };

/** The offset of a position, which counts from 1, or from the end when negative. */
function offset(position: number, subject: string): number {
  return Math.max(0, position < 0 ? subject.length + position : position - 1);
}

function slice(subject: string, [from, to]: [number, number]): string {
  return subject.slice(offset(from, subject), Math.max(0, to < 0 ? subject.length + to + 1 : to));
}

function matcher(args: Arguments, plain = false): Matcher {
  return new Matcher(args.bytes(0), plain ? args.bytes(1).replace(/[^\da-z]/gi, "%$&") : args.bytes(1));
}

function firstMatch(args: Arguments, plain = false): Match | undefined {
  const subject = args.bytes(0);
  return matcher(args, plain).find(Math.min(subject.length, offset(args.integer(2, 1), subject)));
}

function capturesOf({ start, end, captures }: Match, subject: string): Value[] {
  return captures.length > 0 ? captures : [subject.slice(start, end)];
}

function gmatch(args: Arguments): Value {
  const matches = matcher(args).all();
  return () => {
    const match = matches.next().value;
    return match ? capturesOf(match, args.bytes(0)) : [];
  };
}

function gsub(lua: Interpreter, args: Arguments): Value[] {
  const subject = args.bytes(0);
  const [, , by] = args.values;
  const replace = (whole: string, captures: Value[]): Value => {
    if (by instanceof LuaTable) return by.get(captures[0]);
    if (typeof by === "function") return lua.call(by, captures)[0];
    return args.bytes(2).replace(/%(.)/gs, (_, mark: string) => {
      const capture = /\d/.test(mark) ? [whole, ...captures][Number(mark)] : mark;
      if (capture === undefined) throw new UserError("invalid capture index");
      return show(capture);
    });
  };
  let [result, done, count] = ["", 0, 0];
  for (const match of matcher(args).all()) {
    if (count >= args.number(3, Number.POSITIVE_INFINITY)) break;
    const whole = subject.slice(match.start, match.end);
    const replacement = replace(whole, capturesOf(match, subject));
    result += subject.slice(done, match.start) + (isTrue(replacement) ? show(replacement) : whole);
    done = match.end;
    count++;
  }
  return [result + subject.slice(done), count];
}

/** Numbers are left to lua-in-js. */
function format(lua: Interpreter, args: Arguments): string {
  let next = 1;
  return args.bytes(0).replace(/%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?(.?)/gs, (directive, ...parts: string[]) => {
    const [flags, width, precision, letter] = parts;
    if (letter === "%") return letter;
    if (letter === "q") return `"${args.bytes(next++).replace(/["\\\n\r\0]/g, (mark) => QUOTED[mark] ?? `\\${mark}`)}"`;
    if (letter === "s" || letter === "c") {
      if (next >= args.values.length) args.refuse(next, "string");
      const whole = letter === "s" ? show(args.values[next++]) : String.fromCharCode(args.integer(next++) & 0xff);
      const text = precision === undefined ? whole : whole.slice(0, Number(precision));
      return flags.includes("-") ? text.padEnd(Number(width)) : text.padStart(Number(width));
    }
    if (!/[diouxXeEfgG]/.test(letter)) throw new UserError(`invalid option '${directive}' to 'format'`);
    const number = /[efg]/i.test(letter) ? args.number(next++) : args.integer(next++);
    return show(lua.call(lua.library("string").format, [directive, number])[0]);
  });
}

function explode(args: Arguments): Value {
  if (args.bytes(1) === "") return false;
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end } of matcher(args, args.flag(2)).all()) {
    pieces.push(args.bytes(0).slice(done, start));
    done = end;
  }
  return new LuaTable([...pieces, args.bytes(0).slice(done)]);
}

function findlast(args: Arguments): Value {
  const search = matcher(args, args.flag(2));
  let last: number | undefined;
  for (let match = search.find(0); match; match = search.anchored ? undefined : search.find(match.start + 1)) {
    last = match.start + 1;
  }
  return last;
}

/** Fills the `string` table. */
export function stringLibrary(lua: Interpreter): LuaTable {
  return lua.strings.assign(
    natives({
      byte: (args) => {
        const from = args.integer(1, 1);
        return [...Buffer.from(slice(args.bytes(0), [from, args.integer(2, from)]), "latin1")];
      },
      char: (args) => Buffer.from(args.values.map((_, at) => args.integer(at))).toString("latin1"),
      len: (args) => args.bytes(0).length,
      lower: (args) => args.bytes(0).replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
      upper: (args) => args.bytes(0).replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
      reverse: (args) => [...args.bytes(0)].reverse().join(""),
      sub: (args) => slice(args.bytes(0), [args.integer(1), args.integer(2, -1)]),
      rep: (args) => {
        const count = Math.max(0, args.integer(1));
        if (args.bytes(0).length * count <= MAX_REPEATED_BYTES) return args.bytes(0).repeat(count);
        throw new UserError(`the string is too large: the limit is ${MAX_REPEATED_BYTES >> 20} MiB`);
      },
      find: (args) => {
        const match = firstMatch(args, args.flag(3));
        return match && [match.start + 1, match.end, ...match.captures];
      },
      match: (args) => {
        const match = firstMatch(args);
        return match && capturesOf(match, args.bytes(0));
      },
      gmatch,
      gfind: gmatch,
      gsub: (args) => gsub(lua, args),
      format: (args) => format(lua, args),
      explode,
      findlast,
      startswith: (args) => args.bytes(0).startsWith(args.bytes(1)),
      endswith: (args) => args.flag(0) && args.flag(1) && args.bytes(0).endsWith(args.bytes(1)),
    }),
  );
}
