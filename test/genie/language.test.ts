import { expect, test } from "bun:test";
import { UserError } from "../../src/common/errors.ts";
import { matchesWildcards } from "../../src/genie/paths.ts";
import { Interpreter } from "../../src/genie/script/interpreter.ts";
import { Matcher } from "../../src/genie/script/patterns.ts";
import { LuaTable } from "../../src/genie/script/values.ts";
import { Random } from "../support/random.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";
import { resultOf } from "./scripts.ts";

test.each([
  ["local t return t and t.x, 0 or error()", "nil 0"],
  ["local n = 0 local function f() n = n + 1 return 'a' end f():len() return n", "1"],
  ["local x = 1 do local x = x + 1 end return x", "1"],
  ["local function f() return 1, 2 end return (f())", "1"],
  ["return #'é', ('é日本'):upper(), #'\x24{x}`'", "2 é日本 5"],
  ["return 1 / 3, 2 ^ 53, 10 / 2, -7 % 3", "0.33333333333333 9.007199254741e+15 5 2"],
  [
    "return 7 // 2, -7 // 2, 0xff00ffff | 0, 1 << 40, ~0, 6 ~ 3, -1 >> 60, 1 << 64",
    "3 -4 4278255615 1099511627776 -1 5 15 0",
  ],
  [String.raw`return "\x41\u{e9}"`, "Aé"],
  [String.raw`local goto = "bin\project" return goto`, "binproject"],
  ["return os.getenv 'PATH' ~= nil, os.getenv 'toString'", "true nil"],
  ["return dofile 'sub/a.lua', os.getcwd()", "./sub ."],
  ["return require 'sub.m' == require 'sub.m', require('sub.m').name", "true sub.m"],
  [
    "local f = io.open('x', 'w') f:write('é', 1) f:close() f = io.open('x', 'a') f:write 'z' f:close() return io.lines 'x' ()",
    "é1z",
  ],
])("%s", (script, expected) => {
  const files = { "sub/a.lua": "return os.getcwd()", "sub/m.lua": "return { name = ... }" };
  expect(resultOf(script, { files })).toBe(expected);
});

test.each([
  ["\nx = = 1", "genie.lua:2: "],
  ["x = 1 // 2\n\nx = = 1", "genie.lua:3: "],
  ["\n\nlocal t\nreturn t.x", "genie.lua:4: attempt to index local 't' (a nil value)"],
  ["return 'a' .. name", "genie.lua:1: attempt to concatenate global 'name' (a nil value)"],
  ["soluton 's'", "did you mean solution"],
  ["\nerror 'é'", "genie.lua:2: é"],
  ["dofile 'bad.lua'", "bad.lua:3: attempt to perform arithmetic on a table value"],
  ["return 1.5 | 1", "genie.lua:1: number has no integer representation"],
  ["\n::again:: goto again", "genie.lua:2: goto and labels are not supported"],
  ["local function f() return f() + 1 end f()", "stack overflow"],
  ["dofile 'genie.lua'", "nested more than 64 deep"],
  [`return ${"{".repeat(20_000)}${"}".repeat(20_000)}`, "nested"],
  ["return ('x'):rep(1e12)", "too large"],
  ["local t = {} t[1] = t solution 's' defines(t)", "nested more than 100 deep"],
])("error %#", (script, message) => {
  expect(() => resultOf(script, { files: { "bad.lua": "\n\nx = {} + 1" } })).toThrow(message);
});

test.each(WAYS_OF_SAVING)("a script saved with %s", (_, save) => {
  expect(resultOf(save('-- café\nlocal name = "café"\nreturn name, #name\n'))).toBe("café 5");
});

test("a damaged script compiles, or is refused with its line", async () => {
  const random = new Random(1);
  const original = await Bun.file(`${import.meta.dir}/../conformance/genie/scripts/printing/objects.lua`).bytes();
  const lua = new Interpreter();
  const outcomes = new Set();
  for (let round = 0; round < 150; round++) {
    try {
      outcomes.add(typeof lua.load(Buffer.from(random.mutate(original)).toString("latin1"), "x"));
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
      outcomes.add(error.message.replace(/^x:\d+: .*/s, "refused"));
    }
  }
  expect(outcomes).toEqual(new Set(["function", "refused"]));
});

const textOf = (random: Random, pieces: string[]) => Array.from({ length: random.below(8) }, () => random.pick(pieces));

test("patterns match as the equivalent regular expressions do", () => {
  const random = new Random(2);
  const sets = { a: "a", ".": ".", "%d": "\\d", "[^a]": "[^a]", "[a-b]": "[a-b]", "%.": "\\." };
  for (let round = 0; round < 2000; round++) {
    const steps = textOf(random, Object.keys(sets)).map((set) => [set, random.pick(["", "", ..."*+-?"])]);
    const subject = textOf(random, [..."aab1."]).join("");
    const expected = new RegExp(steps.map(([set, repeat]) => sets[set] + repeat.replace("-", "*?")).join("")).exec(
      subject,
    );
    const found = new Matcher(subject, steps.flat().join("")).find(0);
    expect(found && [found.start, found.end]).toEqual(
      expected ? [expected.index, expected.index + expected[0].length] : undefined,
    );
  }
});

test("any text is a pattern, or is refused", () => {
  const random = new Random(3);
  for (let round = 0; round < 2000; round++) {
    const pattern = textOf(random, [..."%%[]()^$-*bf1a\\"]).join("");
    try {
      for (const { start, end } of new Matcher("a(b)1", pattern).all()) expect(end).toBeGreaterThanOrEqual(start);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }
});

test("wildcards match as the equivalent regular expressions do", () => {
  const random = new Random(4);
  for (let round = 0; round < 3000; round++) {
    const [pattern, text] = [textOf(random, [..."a/**b"]).join(""), textOf(random, [..."aab/"]).join("")];
    const expected = new RegExp(`^${pattern.replace(/\*+/g, (stars) => (stars === "*" ? "[^/]*" : ".*"))}$`);
    expect(matchesWildcards(pattern, text)).toBe(expected.test(text));
  }
});

test("a table holds what a map would, and its length is a border", () => {
  const random = new Random(5);
  const [table, model] = [new LuaTable(), new Map()];
  for (let round = 0; round < 3000; round++) {
    const [key, value] = [random.pick([1, 2, 3, 4, 5, 0, 1.5, "1", true]), random.pick([undefined, false, round])];
    table.rawset(key, value);
    if (value === undefined) model.delete(key);
    else model.set(key, value);
    expect(new Map(table.pairs())).toEqual(model);
    expect([table.getn() === 0 || model.has(table.getn()), model.has(table.getn() + 1)]).toEqual([true, false]);
  }
});
