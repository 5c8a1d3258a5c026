import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, vblank } from "../support/executable.ts";
import { vblankInPty } from "../support/pty.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";
import { fixture, playWith } from "./harness.ts";

function plugin(name: string, { body = `print("${name}")`, start = "false", folder = `plugins/${name}` } = {}) {
  return {
    [`${folder}/plugin.json`]: JSON.stringify({ plugin: { name, description: "Mine", type: "plugin", start } }),
    [`${folder}/init.lua`]: `local exports = {}\nfunction exports.startplugin()\n${body}\nend\nreturn exports`,
  };
}

function run(args: string[], files: Record<string, string | Uint8Array>) {
  const cwd = folderWith(files);
  return vblank(["nes", "-demo", "-str", "0.1", "-nothrottle", "-sound", "none", ...args], { cwd, env: { HOME: cwd } });
}

test.each([
  [[], "a\nb\n"],
  [["-plugin", "c,d", "-noplugin", "a,d"], "b\nc\n"],
  [["-noreadconfig"], "a\nc\n"],
  [["-noplugins", "-plugin", "d"], ""],
])("%p chooses over plugin.ini, which chooses over plugin.json", (args, stdout) => {
  const plugins = {
    ...plugin("a", { start: "true" }),
    ...plugin("b"),
    ...plugin("c", { start: "true" }),
    ...plugin("d"),
  };
  expect(run(args, { ...plugins, "plugin.ini": "b 1\nc 0\ngone 1" })).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("a plugin on -pluginspath wins over a later one and over ours, and finds its own files", () => {
  const files = {
    ...plugin("timer", {
      folder: "my plüg/clock",
      body: 'print(require("timer/part"), manager.plugins.timer.directory)',
    }),
    ...plugin("timer", { folder: "later/timer" }),
    "my plüg/clock/part.lua": 'return _p("context", "part")',
  };
  expect(run(["-pluginspath", "my plüg;later", "-plugin", "timer"], files).stdout).toBe("part\tmy plüg/clock\n");
});

test.each(WAYS_OF_SAVING)("a plugin whose files have %s", (_, save) => {
  const files = Object.entries({ ...plugin("a", { body: "print(1) -- é" }), "plugin.ini": "a 1\n" });
  expect(run([], Object.fromEntries(files.map(([name, text]) => [name, save(text)])))).toMatchObject({
    stdout: "1\n",
    stderr: "",
  });
});

test("a plugin that fails is reported and switched off, and the others and the game go on", () => {
  const { status, stdout, stderr } = run(["-plugin", "early,late,sound,syntax"], {
    ...plugin("early", { body: 'emu.register_frame(function() print("early") end) error("at once")' }),
    ...plugin("late", { body: 'emu.register_frame(function() print("late") error("in a frame") end)' }),
    ...plugin("sound", { body: 'emu.register_stop(function() print("sound") end)' }),
    ...plugin("syntax", { body: "= 1" }),
    "plugins/broken/plugin.json": "{",
  });
  expect([status, stdout]).toEqual([0, "late\nsound\n"]);
  expect(stderr).toMatch(/cannot use plugins.broken.plugin.json: it is not JSON/);
  expect(stderr).toMatch(/plugin early .*switched off: plugins.early.init.lua:3: at once/);
  expect(stderr).toMatch(/plugin late .*switched off: plugins.late.init.lua:3: in a frame\nstack traceback/);
  expect(stderr).toMatch(/plugin syntax .*switched off: .*init.lua:3/s);
});

test("a mistyped name gets a suggestion", () => {
  expect(run(["-plugin", "hiscor"], {})).toMatchObject({ status: 2, stderr: expect.stringMatching(/hiscor.*hiscore/) });
});

test("timer adds a run to a version 1 file, and leaves a later version alone", async () => {
  const after = async (text: string | Buffer) => {
    const folder = folderWith({ "timer/timer.json": text });
    const { warnings } = await playWith("timer", { folder, frames: 120 });
    return { warnings, ...JSON.parse(readFileSync(join(folder, "timer/timer.json"), "utf8")) };
  };
  const games = [
    { name: "nes_demo", plays: 4, emulated_seconds: 3602 },
    { name: "pacman", plays: 1 },
  ];
  expect(await after(fixture("timer-v1.json"))).toMatchObject({ warnings: "", games });
  expect(await after('{"format": 2}')).toEqual({
    warnings: expect.stringMatching(/^.*format version 1.*\n$/),
    format: 2,
  });
});

test("gdbstub starts the debugger's stub", async () => {
  await using pty = vblankInPty(["nes", "-demo", "-video", "none", "-plugin", "gdbstub", "-debugger_port", "0"]);
  await pty.until(() => /gdbstub: listening on port \d+/.test(pty.screen.text + pty.screen.shell));
  pty.process.kill("SIGTERM");
  expect(await pty.exited()).toBe(143);
});
