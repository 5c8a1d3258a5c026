import { expect, test } from "bun:test";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWithGame } from "../support/demo-cartridge.ts";
import { vblank } from "../support/executable.ts";
import { nesCartridge } from "./programs.ts";

function debug(
  args: string[],
  { files = {}, stdin }: { files?: Record<string, string | Uint8Array>; stdin?: string | Uint8Array } = {},
) {
  const cwd = folderWithGame(nesCartridge());
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const result = vblank(args, { cwd, stdin, timeout: 60_000 });
  return { ...result, console: result.stdout.split("\n").slice(2).join("\n") };
}

const SCRIPT = 'bp 8018 // the call\n\ngo\nprintf "é %X",pc';
const OUTPUT = '>bp 8018\nBreakpoint 1 set\n>go\nStopped at breakpoint 1\n>printf "é %X",pc\né 8018\n';

test("MAME's command line runs a script, and keeps the logs", () => {
  const args = ["nes", "-cart", "game.nes", "-debug", "-debugger", "none", "-debugscript", "s", "-debuglog", "-log"];
  const { status, stdout, console, cwd } = debug(args, { files: { s: `${SCRIPT}\nlogerror "n=%d",5\nquit\nprint 1` } });
  expect([status, console]).toEqual([0, `${OUTPUT}>logerror "n=%d",5\n>quit\n`]);
  expect(readFileSync(join(cwd, "debug.log"), "utf8")).toBe(stdout);
  expect(readFileSync(join(cwd, "error.log"), "utf8")).toBe("n=5");
});

test.each([
  ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${SCRIPT.replaceAll("\n", "\r\n")}\r\n`)],
  ["UTF-16", Buffer.from(`\ufeff${SCRIPT}`, "utf16le")],
  ["Windows-1252", Buffer.from(SCRIPT, "latin1")],
])("a script in %s, from a file and from a pipe", (_, bytes) => {
  expect(debug(["debug", "game.nes", "--script", "é s"], { files: { "é s": bytes } }).console).toBe(OUTPUT);
  expect(debug(["debug", "game.nes"], { stdin: bytes }).console).toBe(OUTPUT);
});

test("after its script, a run with a time limit goes on to that limit", () => {
  const { status, cwd } = debug(["debug", "game.nes", "-str", "0.1"], { stdin: "bp 8050" });
  expect([status, existsSync(join(cwd, "snap/nes/0000.png"))]).toEqual([0, true]);
});

test("sourced files nest, up to a limit", () => {
  const files = { a: "source b\nprint pc", b: "step", loop: "source loop\nsource loop" };
  const { console } = debug(["debug", "game.nes"], { files, stdin: "source a\nsource loop\nprint 7" });
  expect(console).toStartWith(">source a\n>source b\n>step\n>print pc\n8002\n");
  expect(console).toEndWith("Command files are nested more than 32 deep\n>print 7\n7\n");
});

test("a script goes on after mount", () => {
  const other = nesCartridge();
  other[16] = 0xa0;
  const files = { "other.nes": other, s: "mount cart,none.nes\nmount cart,other.nes\nimages\nhistory" };
  const { console } = debug(["debug", "game.nes", "--script", "s"], { files });
  expect(console).toContain("cannot read none.nes");
  expect(console).toEndWith("/other.nes\n>history\n8000: ldy #$ff\n");
});

test("symbols beside the ROM are loaded, and cannot command the terminal", () => {
  const files = { "game.lbl": "al 008030 ._outer\nal 008031 .\x1b[2Jinner" };
  const { console } = debug(["debug", "game.nes"], { files, stdin: "g outer\nlabels" });
  expect(console).toEndWith("breakpoint 8030 on CPU ':maincpu'\n>labels\n8030 _outer\n8031 \\x1B[2Jinner\n");
});

test("a script that cannot be read is an error", () => {
  const { status, stderr } = debug(["debug", "game.nes", "--script", "gone"]);
  expect([status, stderr]).toEqual([1, "vblank: cannot read gone: no such file or folder\n"]);
});

test("a trace that cannot be written ends the run with the cause", () => {
  const { status, stderr } = debug(["debug", "game.nes"], { stdin: "trace /dev/full,,noloop\ngvblank" });
  expect([status, stderr]).toEqual([1, "vblank: cannot write /dev/full: no space left on the device\n"]);
});
