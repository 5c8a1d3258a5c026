// How a script is read, and how it ends a run.
import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT, VBLANK, vblank } from "../support/executable.ts";
import { lua } from "../support/lua.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";

const DEMO = ["nes", "-demo", "-nothrottle", "-sound", "none"];

test.each(WAYS_OF_SAVING)("a script and its module may be saved with %s", (_, save) => {
  const cwd = folderWith({
    "my scripts/é.lua": save('print("café", require("part"))\nos.exit()\n'),
    "my scripts/part.lua": save('-- A module\nreturn "thé"\n'),
  });
  const { stdout, status } = vblank([...DEMO, "-autoboot_script", "my scripts/é.lua"], { cwd });
  expect([stdout.split("\t").slice(0, 2), status]).toEqual([["café", "thé"], 0]);
});

test("an error in a callback gives file, line and traceback, and ends the run", () => {
  const { stderr, status } = lua(
    "\nlocal function inner() error('boom') end\nemu.register_frame(function() inner() end) emu.wait(9)",
  );
  expect(stderr).toMatch(/script.lua:2: boom\nstack traceback:[\s\S]*script.lua:3:/);
  expect([stderr.match(/boom/g).length, status]).toEqual([1, 1]);
});

test("a missing script and a syntax error are refused before the run", () => {
  expect(vblank([...DEMO, "-autoboot_script", "none.lua"]).stderr).toContain("cannot read none.lua");
  expect(lua("\nif then")).toMatchObject({ status: 1, stderr: expect.stringContaining("script.lua:2:") });
});

test("a wrong call names its argument and its line", () => {
  const { lines } = lua(`print(pcall(function() memory:read_u8("x") end))
    print(pcall(function() memory.read_u8(0) end))
    print(pcall(function() screen.width = 1 end))`);
  expect(lines).toEqual([
    "false script.lua:1: bad argument #1 to 'read_u8' (integer expected, got string)",
    "false script.lua:2: 'read_u8' needs its address_space as self: call it with ':', not '.'",
    "false script.lua:3: screen_device.width is read-only",
  ]);
});

test("os.exit gives its status from inside pcall, after finishing every file", () => {
  const script = `io.open("note", "w"):write("kept") emu.wait(0.5) screen:snapshot("last.png") machine:save("end")
    pcall(os.exit, 7) print("not reached")`;
  const { status, stdout, cwd } = lua(script, { args: ["-wavwrite", "out.wav"] });
  const wav = readFileSync(join(cwd, "out.wav"));
  expect([status, stdout, readFileSync(join(cwd, "note"), "utf8")]).toEqual([7, "", "kept"]);
  expect(wav.readUInt32LE(4)).toBe(wav.length - 8);
  expect(existsSync(join(cwd, "snap", "last.png"))).toBe(true);
  expect([...new Bun.Glob("sta/**/end.sta").scanSync(cwd)]).toHaveLength(1);
});

test("SIGINT ends a loop that catches every error, and says where it was", async () => {
  const loop =
    'local began = os.clock()\nwhile true do pcall(function() if began and os.clock() > began + 0.3 then began = print("in") end end) end';
  const cwd = folderWith({ "loop.lua": loop });
  await using child = Bun.spawn([VBLANK, ...DEMO, "-autoboot_script", "loop.lua"], {
    cwd,
    stdout: "pipe",
    stderr: "pipe",
  });
  await child.stdout.getReader().read();
  child.kill("SIGINT");
  expect(await child.exited).toBe(130);
  expect(await child.stderr.text()).toMatch(/interrupted[\s\S]*loop.lua:2/);
});

test("-autoboot_delay waits, and a loaded state cuts a wait short", () => {
  const script = `print(math.floor(emu.time())) machine:save("a") emu.wait_next_frame()
    local seen = emu.add_machine_post_load_notifier(function() print("loaded") end)
    machine:load("a") print(emu.wait(5, "passed on"))`;
  expect(lua(script, { args: ["-autoboot_delay", "1"] }).lines).toEqual(["1", "false passed on", "loaded"]);
});

test("the old spellings work, with the old order of a box's colours", () => {
  const script = `local old = manager:machine().screens[":screen"] print(old:width(), old:frame_number(), manager:machine():system().name)
    emu.sethook(function() old:draw_box(0, 0, 9, 9, 0xff112233, 0) end, "frame")
    emu.wait_next_frame() print(("%x"):format(string.unpack("I4", machine.video:snapshot_pixels(), 4 * (4 * 256 + 4) + 1)))`;
  expect(lua(script).lines).toEqual(["256 0 nes", "ff112233"]);
});

test("the manual's tables are those of the bindings, and the definitions are Lua", () => {
  expect(readFileSync(join(ROOT, "docs", "lua-api.md"), "utf8")).toBe(vblank(["types", "--markdown"]).stdout);
  const definitions = vblank(["types"]).stdout;
  expect(definitions).toContain("---@return integer\nfunction address_space:read_u8(");
  expect(lua('print(type(assert(loadfile("d.lua"))))', { files: { "d.lua": definitions } }).lines).toEqual([
    "function",
  ]);
});
