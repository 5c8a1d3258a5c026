import { expect, test } from "bun:test";
import { expand, quoted } from "../../src/genie/build/recipe.ts";
import { spawn } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { commandsOf } from "./scripts.ts";

test.each([
  ['"debug"', true],
  ['"Deb*"', true],
  ['"not debug"', false],
  ['"release or gmake"', true],
  ['"not release or gmake"', false],
  ['{ "debug", "bsd", "native", "ConsoleApp", "gcc" }', true],
  ['{ "debug", "vs*" }', false],
  ['{ "gl", "fast" }', true],
  ['"api"', false],
  ['"*.c"', false],
  ["{}", true],
])("configuration %s", (terms, holds) => {
  const options = { os: "bsd", api: "gl", fast: "" };
  expect(commandsOf(`configuration ${terms} defines "X"`, { options }).includes("-DX")).toBe(holds);
});

test.each([
  ['toolset "clang" files "b.cpp" flags "NoRTTI"', "clang++ -MMD -MP -fno-rtti -o obj/Debug/b.o"],
  ['premake.gcc.cc = "m68k-elf-gcc"', "m68k-elf-gcc -o ./p"],
  ['defines { "A", "B" } removedefines "A"', "-MP -DB -o"],
  ['includedirs { "$(SDK)/inc", "a $b" }', "-I'a $b'"],
  ['files "x/a.c"', "obj/Debug/a.o obj/Debug/a1.o"],
  [
    'language "C++" pchheader "a.h" files "b.cpp"',
    "gcc -MMD -MP -o obj/Debug/a.o -c a.c\ng++ -MMD -MP -Iobj/Debug -include obj/Debug/a.h",
  ],
  ['pchheader "a.h" flags "NoPCH"', "-MP -o obj/Debug/a.o"],
  ['configurations "DLL" configuration "DLL" kind "SharedLib" configuration "*Lib" kind "StaticLib"', "-shared"],
  ['toolset "cc65"', "ld65 -t nes --dbgfile p.dbg -o ./p.nes obj/Debug/a.o nes.lib"],
  ['toolset "cc65" files "rom.cfg"', "ld65 -C rom.cfg --dbgfile"],
  ['toolset "cc65" linkoptions "-C x.cfg"', "ld65 --dbgfile p.dbg -C x.cfg"],
  ['toolset "cc65" files "b.s" defines { "A=1", "B=text" }', "ca65 -t nes -g -D A=1 --bin"],
  ['toolset "cc65" kind "StaticLib"', "ar65 r ./p.lib obj/Debug/a.o"],
  ['configuration "cc65" flags "Optimize" configuration {} toolset "cc65"', "cc65 -t nes -g -Or"],
])("%s", (settings, expected) => {
  expect(commandsOf(settings)).toContain(expected);
});

test.each([
  ['toolset "cc65" kind "SharedLib"', "project p: cc65 cannot build a SharedLib"],
  ['toolset "cc65" files "b.cpp"', "cc65 cannot compile C++: b.cpp"],
  ['toolset "cc65" files { "a.cfg", "b.cfg" }', "more than one linker configuration"],
  ['language "C#"', "only C and C++"],
  ['flags "Symbol"', "genie.lua:1: flags: invalid value 'Symbol'"],
  ['project "../x"', "needs a name that a file can have"],
  ['solution "t" project "q"', "solution t has no configurations"],
])("%s is refused", (settings, message) => {
  expect(() => commandsOf(settings)).toThrow(message);
});

test("any quoted text reaches a program as it was", () => {
  const random = new Random(1);
  const pieces = [..." $'\"\\`#(){}*;&é~a", "$(X)", "$$", "$@"];
  const texts = Array.from({ length: 500 }, () =>
    Array.from({ length: random.between(1, 6) }, () => random.pick(pieces)).join(""),
  );
  const { stdout } = spawn(["sh"], { stdin: expand(`printf '%s\\n' ${texts.map(quoted).join(" ")}`, { X: "wrong" }) });
  expect(stdout.split("\n").slice(0, -1)).toEqual(texts);
});
