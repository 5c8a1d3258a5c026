// Every function and global of GENie's scripting reference, each with something that it must do.
import { expect, test } from "bun:test";
import { commandsOf, resultOf } from "./scripts.ts";

const files = { "a.c": "abc", "b.c": "", "sub/c.c": "", "sub/deep/d.h": "", "sub/premake4.lua": "return _SCRIPT, 2" };
const OPENING = 'solution "s" configurations { "Debug", "Release" } project "p"';

/** Statements, then after `=>` the expressions that are returned, and what they come to. */
const RESULTS: Record<string, [string, string | RegExp]> = {
  _ACTION: ["=> _ACTION", "gmake"],
  _ARGS: ["=> #_ARGS, _ARGS[1]", "1 alpha"],
  _OPTIONS: ["=> _OPTIONS.api, _OPTIONS.other", "gl nil"],
  _PREMAKE_COMMAND: ["=> _PREMAKE_COMMAND", process.execPath],
  _GENIE_VERSION: ["=> _GENIE_VERSION >= 62", "true"],
  _GENIE_VERSION_STR: ["=> _GENIE_VERSION_STR", /^version \d+ /],
  _SCRIPT: ["=> _SCRIPT", "./genie.lua"],
  _SOLUTIONS: ['solution "t" => #_SOLUTIONS, _SOLUTIONS[2].name', "2 t"],
  _WORKING_DIR: ["=> _WORKING_DIR", process.cwd()],
  solution: ['solution "t" => solution("s").projects[1].name, solution().basedir, #solution().blocks', "p . 2"],
  project: ['project "q" => project("p").solution.name, project().name, #project().uuid', "s p 36"],
  configuration: [
    'local b = configuration { "A", "B" } defines "X" => b.terms[2], b.keywords[1], b.defines[1]',
    "B a X",
  ],
  configurations: ["=> unpack(configurations())", "Debug Release"],
  platforms: ['platforms { "native", "X64", "xbox360" } => unpack(platforms())', "Native x64 Xbox360"],
  include: ['=> include "sub"', "./sub/premake4.lua 2"],
  language: ['language "c#" => project().language', "C#"],
  location: ['location "build" => project().location, solution().location', "./build nil"],
  framework: ['framework "3.0" => project().framework', "3.0"],
  uuid: ['uuid "be2461b7-236f-4278-81d3-f0d476f9a4c0" => uuid()', "BE2461B7-236F-4278-81D3-F0D476F9A4C0"],
  startproject: ['startproject "p" => solution().startproject', "p"],
  vpaths: ['vpaths { H = "**.h" } vpaths { H = { "*.hpp" } } => unpack(project().vpaths.H)', "**.h *.hpp"],
  buildaction: ['configuration "**.png" buildaction "embed" => configuration().buildaction', "Embed"],
  debugargs: ['debugargs { "-a", "b" } => unpack(configuration().debugargs)', "-a b"],
  debugdir: ['debugdir "bin" => configuration().debugdir', "./bin"],
  deploymentoptions: [
    'deploymentoptions "a" deploymentoptions "b" => unpack(configuration().deploymentoptions)',
    "a b",
  ],
  imageoptions: ['imageoptions { "a" } => unpack(configuration().imageoptions)', "a"],
  imagepath: ['imagepath "a.xex" => configuration().imagepath', "./a.xex"],
  pchsource: ['pchsource "a.c" => configuration().pchsource', "./a.c"],
  prebuildcommands: ['prebuildcommands { "a", "a" } => unpack(premake.getconfig(project()).prebuildcommands)', "a a"],
  prelinkcommands: ['prelinkcommands "a" => unpack(configuration().prelinkcommands)', "a"],
  postbuildcommands: ['postbuildcommands "a" => unpack(configuration().postbuildcommands)', "a"],
  newoption: ['newoption { trigger = "x", description = "", default = "y" } => _OPTIONS.x', "y"],
  newaction: ['=> pcall(newaction, { description = "" })', "false the trigger is missing"],
  iif: ["=> iif(0, 1, 2), iif(nil, 1, 2)", "1 2"],
  printf: ['=> pcall(printf, "%d", "x")', /^false .*number expected/],
  "os.chdir": ['=> os.chdir "sub", os.isfile "c.c", os.chdir "none"', /^true true nil none: no such/],
  "os.copyfile": ['=> os.copyfile("a.c", "z"), io.open("z"):read(), os.copyfile("none", "y")', /^true abc nil none/],
  "os.findlib": ['=> os.findlib "no-such-library"', "nil"],
  "os.get": ["=> os.get()", "solaris"],
  "os.getcwd": ["=> os.getcwd()", "."],
  "os.getversion": [
    "local v = os.getversion() => v.majorversion, v.minorversion, v.revision, v.description",
    /^(\d+ ){3}\w/,
  ],
  "os.is": ['=> os.is "Solaris", os.is "linux"', "true false"],
  "os.is64bit": ["=> os.is64bit()", "true"],
  "os.isdir": ['=> os.isdir "sub", os.isdir "a.c"', "true false"],
  "os.isfile": ['=> os.isfile "sub", os.isfile "a.c"', "false true"],
  "os.matchdirs": ['=> unpack(os.matchdirs "**")', "sub sub/deep"],
  "os.matchfiles": ['=> #os.matchfiles "*.c", unpack(os.matchfiles "**.c")', "2 a.c b.c sub/c.c"],
  "os.mkdir": ['=> os.mkdir "x/y", os.isdir "x/y", os.mkdir "a.c/x"', /^true true nil a.c/],
  "os.outputof": ['=> os.outputof "printf é"', "é"],
  "os.pathsearch": ['=> os.pathsearch("d.h", "none", "sub:sub/deep"), os.pathsearch("d.h", "sub")', "sub/deep nil"],
  "os.rmdir": ['=> os.rmdir "sub", os.isdir "sub", (os.rmdir "a.c")', "true false nil"],
  "os.stat": ['=> os.stat("a.c").size, os.time() - os.stat("a.c").mtime < 600', "3 true"],
  "os.uuid": ["=> os.uuid() == os.uuid(), os.uuid()", /^false [\dA-F]{8}(-[\dA-F]{4}){3}-[\dA-F]{12}$/],
  "path.getabsolute": ['=> path.getabsolute "x/../y"', "./y"],
  "path.getbasename": ['=> path.getbasename "x/y.tar.gz"', "y.tar"],
  "path.getdirectory": ['=> path.getdirectory "x/y", path.getdirectory "y"', "x ."],
  "path.getdrive": ['=> path.getdrive "c:/x", path.getdrive "/x"', "c nil"],
  "path.getextension": ['=> path.getextension "x.y/z", path.getextension "x.c"', " .c"],
  "path.getname": ['=> path.getname "x/y.c"', "y.c"],
  "path.getrelative": ['=> path.getrelative("x/y", "x/z/w")', "../z/w"],
  "path.isabsolute": ['=> path.isabsolute "/x", path.isabsolute "x"', "true false"],
  "path.iscfile": ['=> path.iscfile "x.c", path.iscfile "x.cpp"', "true false"],
  "path.iscppfile": ['=> path.iscppfile "x.cpp", path.iscppfile "x.h"', "true false"],
  "path.isresourcefile": ['=> path.isresourcefile "x.rc", path.isresourcefile "x.c"', "true false"],
  "path.join": ['=> path.join("x", "y", "z"), path.join("x", "/y"), path.join("x", "$(Y)")', "x/y/z /y $(Y)"],
  "path.rebase": ['=> path.rebase("f", "x", "y")', "../x/f"],
  "path.translate": ['=> path.translate("x/y", "\\\\"), path.translate "x\\\\y"', "x\\y x/y"],
  "string.endswith": ['=> ("abc"):endswith "bc", ("abc"):endswith "."', "true false"],
  "string.explode": ['=> unpack(("a, b,c"):explode ",%s*")', "a b c"],
  "string.findlast": ['=> ("a.b.c"):findlast(".", true), ("abc"):findlast "x"', "4 nil"],
  "string.startswith": ['=> ("abc"):startswith "ab", ("abc"):startswith "b"', "true false"],
  "table.contains": ["=> table.contains({ 1, 2 }, 2), table.contains({ 1 }, 2)", "true false"],
  "table.implode": ['=> table.implode({ "a", "b" }, "<", ">", ",")', "<a>,<b>"],
};

/** Settings, and a part of the commands that they give on Windows, where all of them count. */
const COMMANDS: Record<string, [string, string]> = {
  buildoptions: ['buildoptions { "-ansi", "`x`" }', "-MP -ansi `x` -o"],
  defines: ['defines { "A", "B=1" }', "-DA -DB=1"],
  excludes: ['files "**.c" excludes "sub/*"', "./p.exe obj/Debug/a.o obj/Debug/b.o -s"],
  files: ['files "sub/**"', "-o obj/Debug/c.o -c sub/c.c"],
  flags: ['flags { "symbols", "UnsignedChar", "MFC" }', "-g -funsigned-char -o"],
  implibdir: ['kind "SharedLib" implibdir "x"', "--out-implib=x/libp.a"],
  implibextension: ['kind "SharedLib" implibextension ".x"', "--out-implib=libp.x"],
  implibname: ['kind "SharedLib" implibname "x"', "--out-implib=libx.a"],
  implibprefix: ['kind "SharedLib" implibprefix ""', "--out-implib=p.a"],
  implibsuffix: ['kind "SharedLib" implibsuffix "-d"', "--out-implib=libp-d.a"],
  includedirs: ['includedirs "**"', "-Isub -Isub/deep"],
  kind: ['kind "WindowedApp"', "-mwindows"],
  libdirs: ['libdirs { "x", "s*" }', "-Lx -Lsub"],
  linkoptions: ['linkoptions "-static"', "-s -static"],
  links: ['links { "m", "q", "x/y" } project "q" kind "StaticLib"', "-L. -Lx -lm -lq -ly"],
  objdir: ['objdir "x"', "-o x/Debug/a.o"],
  pchheader: ['pchheader "d.h"', "-x c-header -o obj/Debug/d.h.gch"],
  resdefines: ['files "r.rc" resdefines "A"', "windres r.rc -O coff -o obj/Debug/r.res -DA"],
  resincludedirs: ['files "r.rc" resincludedirs "x"', "r.res -Ix"],
  resoptions: ['files "r.rc" resoptions "-v"', "r.res -v"],
  targetdir: ['targetdir "x"', "-o x/p.exe"],
  targetextension: ['targetextension ".x"', "-o ./p.x"],
  targetname: ['targetname "x"', "-o ./x.exe"],
  targetprefix: ['targetprefix "x"', "-o ./xp.exe"],
  targetsuffix: ['targetsuffix "-d"', "-o ./p-d.exe"],
};

test.each(Object.entries(RESULTS))("%s", (_, [script, expected]) => {
  const options = { api: "gl", os: "solaris" };
  const result = resultOf(`${OPENING} ${script.replace("=>", "return")}`, { files, options });
  if (typeof expected === "string") expect(result).toBe(expected);
  else expect(result).toMatch(expected);
});

test.each(Object.entries(COMMANDS))("%s", (_, [settings, expected]) => {
  expect(commandsOf(settings, { files, options: { os: "windows" } })).toContain(expected);
});

test("every flag is accepted", () => {
  const flags = `EnableSSE EnableSSE2 EnableMinimalRebuild ExtraWarnings FatalWarnings FloatFast FloatStrict Managed MFC
    NativeWChar NoNativeWChar No64BitChecks NoEditAndContinue NoExceptions NoFramePointer NoIncrementalLink NoImportLib
    NoManifest NoMultiProcessorCompilation NoPCH NoRTTI Optimize OptimizeSize OptimizeSpeed SEH StaticRuntime Symbols
    Unicode Unsafe UnsignedChar WinMain`;
  const script = `${OPENING} for flag in ([[${flags}]]):gmatch "%w+" do flags(flag:lower()) end return unpack(flags())`;
  expect(resultOf(script)).toBe(flags.replace(/\s+/g, " "));
});
