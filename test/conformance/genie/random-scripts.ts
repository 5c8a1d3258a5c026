// Seeded scripts that any Premake 4 can run.
import type { Random } from "../../support/random.ts";

function some(random: Random, choices: string[], most: number) {
  return Array.from({ length: random.between(1, most) }, () => random.pick(choices));
}

/** Prints each expression beside its results, or beside `false` if it fails. */
function printing(count: number, expression: () => string) {
  const opening = `local function show(source, ok, ...) if ok then print(source, ...) else print(source, ok) end end`;
  const lines = Array.from({ length: count }, expression).map(
    (source) => `show([==[${source} ]==], pcall(function() return ${source} end))`,
  );
  return [opening, ...lines].join("\n");
}

function patternCall(random: Random) {
  const item = () =>
    random.pick("a b . %a %d %s %W %. [ab] [^a] [a-c%d] / 1".split(" ")) + random.pick(["", "", ..."*+-?"]);
  const piece = () => random.pick([item(), item(), item(), `(${item()})`, "()", "%b()", "%f[%w]"]);
  const pattern =
    random.pick(["", "", "^"]) + some(random, [piece(), piece(), piece()], 3).join("") + random.pick(["", "", "$"]);
  const subject = some(random, [..."aabbc1 ./()"], 10).join("");
  const rest = random.pick([
    ["find"],
    ["match"],
    ["find", random.between(-4, 4)],
    ["gsub", '"<%1>"'],
    ["gsub", '"%0%0"', 2],
  ]);
  return `("${subject}"):${rest[0]}(${[`"${pattern}"`, ...rest.slice(1)]})`;
}

function expression(random: Random, depth: number): string {
  if (depth === 0) return random.pick(["nil", "false", "true", "1", "2", "3", "7", "0.5", '"4"', '"10"', '"a"', '""']);
  const part = () => expression(random, random.below(depth));
  if (random.below(5) === 0) return `${random.pick(["not", "#"])} ${part()}`;
  const whole = `${part()} ${random.pick("and or and or + * .. == ~= < >=".split(" "))} ${part()}`;
  return random.below(2) ? `(${whole})` : whole;
}

function formatCall(random: Random) {
  const letter = random.pick([..."dixXoeEfgGs"]);
  const value = random.pick([
    "0",
    "7",
    "255",
    "1234567",
    ...(/[xo]/i.test(letter) ? [] : ["-3", "0.126", "-2.76", "1e-7"]),
  ]);
  const flag = letter === "s" ? random.pick(["", "-"]) : random.pick(["", "", "-", "0", "+", " ", "#"]);
  return `("%${flag}${random.pick(["", "3", "12"])}${random.pick(["", "", ".1", ".4"])}${letter}|"):format(${value})`;
}

function pathCall(random: Random) {
  const path = () =>
    `"${random.pick(["", "", "/", "../"]) + some(random, ["a", "b", "c.d", "e.f.c", "g.CPP"], 3).join("/")}"`;
  const [name, count] = random.pick([
    ..."getabsolute getbasename getdirectory getname isabsolute iscfile iscppfile"
      .split(" ")
      .map((name) => [name, 1] as const),
    ["getrelative", 2],
    ["join", 2],
    ["rebase", 3],
  ]);
  return `path.${name}(${Array.from({ length: count }, path)}) or false`;
}

/** Scripts that only print. */
export const RANDOM_SCRIPTS = {
  "random patterns": (random: Random) => printing(600, () => patternCall(random)),
  "random expressions": (random: Random) => printing(600, () => `(${expression(random, 4)})`),
  "random formats": (random: Random) => printing(400, () => formatCall(random)),
  "random paths": (random: Random) => printing(400, () => pathCall(random)),
};

const KEYWORDS = "Debug release deb* *ase x32 x64 x* native linux windows gmake vs* StaticLib *App *.c".split(" ");
const FLAGS = `EnableSSE EnableSSE2 ExtraWarnings FatalWarnings FloatFast FloatStrict NoExceptions NoFramePointer NoRTTI
  Optimize OptimizeSize OptimizeSpeed StaticRuntime Symbols Unicode`.split(/\s+/);

/** A solution whose settings stand under random filters. */
export function randomSolution(random: Random) {
  const term = () => `"${random.pick(["", "", "not "])}${some(random, KEYWORDS, 3).join(" or ")}"`;
  let count = 0;
  const block = () => {
    const name = `n${count++}`;
    const setting = random.pick(
      "includedirs libdirs links buildoptions linkoptions targetsuffix targetdir objdir".split(" "),
    );
    const terms = Array.from({ length: random.between(1, 2) }, term);
    return `configuration {${terms}} defines "${name}" ${setting} "${name}" flags "${random.pick(FLAGS)}"`;
  };
  const blocks = () => Array.from({ length: 8 }, block).join("\n");
  return `solution "random" configurations { "Debug", "Release" } platforms { "native", "${random.pick(["x32", "x64"])}" }
    ${blocks()}
    project "library" language "C" kind "${random.pick(["StaticLib", "SharedLib"])}" files "a.c"
    ${blocks()}
    project "program" language "C++" kind "ConsoleApp" files "b.cpp" links "library"
    ${blocks()}`;
}
