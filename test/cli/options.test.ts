import { expect, test } from "bun:test";
import { parseArguments } from "../../src/cli/options/parse.ts";
import { MACHINE_OPTIONS } from "../../src/cli/options/table.ts";
import { UsageError } from "../../src/common/errors.ts";
import { Random } from "../support/random.ts";

const parse = (line: string) => parseArguments(line.split(" "), MACHINE_OPTIONS);
const names = MACHINE_OPTIONS.flatMap(({ options }) => options).flatMap(({ name, aliases = [] }) => [name, ...aliases]);

test.each(["-seconds_to_run 5", "-str 5", "--seconds-to-run=5", "--seconds_to_run 5", "-str 1 --str=5"])(
  "%s sets the time limit",
  (line) => expect(parse(line).options.number("seconds_to_run")).toBe(5),
);

test.each(["-nothrottle", "--no-throttle", "--nothrottle", "--throttle=0", "-throttle -nothrottle"])(
  "%s lifts the throttle",
  (line) => expect(parse(line).options.flag("throttle")).toBe(false),
);

test("MAME's window options are passed over, values and all", () => {
  const { operands, options } = parse(
    "-w -nomax nes -resolution 640x480 -skip_gameinfo -video opengl -sound sdl - -- -x",
  );
  expect([operands, options.text("video"), options.text("sound")]).toEqual([["nes", "-", "-x"], "auto", "auto"]);
});

test.each([
  ["-nothrotle", "unknown option -nothrotle (did you mean -nothrottle?)"],
  ["--seconds-to-ruin=5", "did you mean --seconds-to-run?"],
  ["-str", "-str needs a value"],
  ["-str -1", 'a number of 0 or more, not "-1"'],
  ["-samplerate 44.1", "a whole number from 1000 to 192000"],
  ["-video sixl", "did you mean sixel?"],
  ["--no-throttle=1", "takes no value"],
  ["-constructor", "unknown option"],
])("%s is refused", (line, message) => expect(() => parse(line)).toThrow(message));

test("the command line wins over a new default", () => {
  const { options } = parse("-speed 2");
  options.setDefault("speed", "3");
  options.setDefault("frameskip", "4");
  expect([options.number("speed"), options.number("frameskip")]).toEqual([2, 4]);
});

test("no two options share a spelling", () => {
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("a random command line is understood or refused", () => {
  const random = new Random(3);
  const word = () =>
    random.pick(["-", "--", "-no", ""]) + random.pick([...names, "", "=", "1e9"]) + random.pick(["", "", "=", "=1"]);
  for (let round = 0; round < 200; round++) {
    try {
      expect(parse(Array.from({ length: 3 }, word).join(" ")).operands).toBeArray();
    } catch (error) {
      expect(error).toBeInstanceOf(UsageError);
    }
  }
});
