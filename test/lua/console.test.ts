import { expect, test } from "bun:test";
import { folderWith, vblank } from "../support/executable.ts";
import { vblankInPty } from "../support/pty.ts";

const piped = (stdin: string) => vblank(["nes", "-demo", "-console", "-nothrottle", "-sound", "none"], { stdin });

test("piped commands run in order, over several lines and across waits", () => {
  const { stdout, status } = piped(
    "x = 1\r\nfunction f()\n  return x + 1, 'b'\nend\n=f()\nemu.wait(0.5)\nemu.time() // 0.5",
  );
  expect([stdout, status]).toEqual(["2\tb\ntrue\n1.0\n", 0]);
});

test("a piped error, or input that stops short, fails the run", () => {
  expect(piped("error('no')\nprint(1)\n")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("stdin:1: no"),
  });
  expect(piped("if true then\n")).toMatchObject({ status: 1, stderr: expect.stringContaining("'end' expected") });
});

test("at a terminal it completes, remembers, survives errors and loops, and lends its keys", async () => {
  await using pty = vblankInPty(["nes", "-demo", "-console"], { rows: 40 });
  await pty.until("[vblank]>");
  pty.type("manager.mach\t.devices[':maincpu'].sp\t.program.addr\t\r");
  await pty.until("65535");
  pty.type("\x1b[A + 1\r");
  await pty.until("65536");
  pty.type("emu.register_frame(function()\rerror('bad' .. 1) end)\r");
  await pty.until("stdin:2: bad1");
  pty.type("select(2, io.read()):upper()\r");
  await pty.until("BUSY");
  pty.type("io.open('began', 'w'):close() while true do end\r");
  await pty.until(() => Bun.file(`${pty.cwd}/began`).exists());
  pty.type("\x03");
  await pty.until("interrupted");
  pty.type("input = manager.machine.input poller = input:switch_sequence_poller() poller:start()\r");
  pty.type("repeat emu.wait_next_frame() until poller:poll() print('got ' .. input:seq_name(poller.sequence))\r\x0fk");
  await pty.until("got K");
  pty.type("\x0f\x04");
  expect([await pty.exited(), pty.restored]).toEqual([0, true]);
});

test("without a picture the prompt is in the shell's screen", async () => {
  await using pty = vblankInPty(["nes", "-demo", "-console", "-video", "none"]);
  await pty.until("[vblank]>");
  pty.type("6 * 7\r");
  await pty.until(/\[vblank\]> 6 \* 7\n42\n\[vblank\]>/);
  pty.type("\x04");
  expect([await pty.exited(), pty.restored]).toEqual([0, true]);
});

test("Ctrl-C ends a script's endless loop while the terminal is raw", async () => {
  const cwd = folderWith({ "loop.lua": 'emu.wait(0.1) io.open("began", "w"):close() while true do end' });
  await using pty = vblankInPty(["nes", "-demo", "-autoboot_script", "loop.lua"], { cwd });
  await pty.until(() => Bun.file(`${cwd}/began`).exists());
  pty.type("\x03");
  expect([await pty.exited(), pty.restored]).toEqual([130, true]);
});
