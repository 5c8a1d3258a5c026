// The plugins' menus in dist/vblank, on a real pty.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DEMO_ROM } from "../support/demo-cartridge.ts";
import { folderWith } from "../support/executable.ts";
import { choose, goTo, openMenu, press } from "../support/menu.ts";
import { KEYS, type Pty } from "../support/pty.ts";

const PAD = ":ctrl1:joypad:JOYPAD";
/** Shows what the pad reads in each frame that has a button down. */
const WATCH = `local seen = "Pad"
  emu.register_frame_done(function()
    local value = manager.machine.ioport.ports["${PAD}"]:read()
    if value ~= 0 and not manager.ui.menu_active then
      seen = ("%s %x"):format(seen, value)
      manager.machine:popmessage(seen)
    end
  end)`;
const read = ({ cwd }: Pty, name: string) => readFileSync(join(cwd, name), "utf8");

async function setKey(pty: Pty, { row, key }: { row: string; key: string }) {
  await choose(pty, row);
  pty.type(key.toLowerCase());
  await pty.until(new RegExp(`${row} +(Kbd )?${key} `));
  await pty.until("Create");
}

test("a macro is made in the editor, plays on its key, and is deleted", async () => {
  const cwd = folderWith({ "watch.lua": WATCH });
  await using pty = await openMenu(["nes", "-demo", "-plugin", "inputmacro", "-script", "watch.lua"], { cwd });
  await choose(pty, "Plugin Options", "Input Macros", "Add macro");
  pty.type(`${KEYS.del}Dé [1]x${KEYS.backspace}${KEYS.enter}${KEYS.enter}lost${KEYS.esc}`);
  await pty.until(/Name +Dé \[1\] /);
  await choose(pty, "Input 1", "P1 A", "Add input", "P1 Left");
  await setKey(pty, { row: "Activation sequence", key: "K" });
  await goTo(pty, "Add step at position");
  await press(pty, KEYS.left);
  await choose(pty, "Add step at position", "P1 Start", "On release");
  await goTo(pty, "When held");
  await press(pty, KEYS.right);
  await pty.until("Prolong step 2");
  await goTo(pty, "Duration");
  await press(pty, KEYS.right);
  await choose(pty, "Create");
  const [start, a, left] = [
    ["START", 8],
    ["BUTTON2", 1],
    ["JOYSTICK_LEFT", 64],
  ].map(([type, mask]) => ({ port: PAD, mask, type: `P1_${type}` }));
  const steps = [
    { delay: 0, duration: 2, inputs: [start] },
    { delay: 0, duration: 1, inputs: [a, left] },
  ];
  expect(JSON.parse(read(pty, "inputmacro/nes.cfg"))).toEqual([
    { name: "Dé [1]", binding: "KEYCODE_K", earlycancel: false, loop: 0, steps },
  ]);

  await press(pty, KEYS.tab);
  pty.type("k");
  await pty.until("Pad 8 8 41");
  await press(pty, KEYS.tab);
  await goTo(pty, "Dé [1]");
  await press(pty, KEYS.del);
  pty.type(KEYS.ctrlC);
  await pty.exited();
  expect(read(pty, "inputmacro/nes.cfg")).toBe("[]\n");
});

test("the other plugins' menus, and a damaged file that they do not write over", async () => {
  const cwd = folderWith({ "game.nes": DEMO_ROM, "autofire/nes.cfg": "[{" });
  await using pty = await openMenu(["game.nes", "-plugin", "autofire,cheat,dummy,hiscore,timer"], { cwd });
  await choose(pty, "Plugin Options", "Autofire", "Add autofire button", "Input", "P1 B");
  await setKey(pty, { row: "Hotkey", key: "K" });
  await choose(pty, "Create");
  await pty.until("P1 B [30.0 Hz]");
  expect(read(pty, "autofire/nes.cfg")).toBe("[{");

  await press(pty, KEYS.esc);
  await choose(pty, "Cheats", "Add cheat", "Code");
  pty.type(`gossi${KEYS.enter}`);
  await pty.until('"GOSSI" is no code for nes');
  pty.type(`${KEYS.enter}p${KEYS.enter}`);
  await choose(pty, "Create");
  await goTo(pty, "gossip");
  await press(pty, KEYS.left);
  expect(JSON.parse(read(pty, "cheat/nes_game.cfg")).cheats).toEqual([{ code: "gossip", enabled: false }]);

  await press(pty, KEYS.esc);
  await choose(pty, "Hiscore Support", "Save scores");
  expect(JSON.parse(read(pty, "hiscore/plugin.cfg"))).toEqual({ only_save_at_exit: true });
  await press(pty, KEYS.esc);
  await choose(pty, "Timer");
  await pty.until(/Times played +1/);

  // The plugins live on through a change of media.
  pty.type(`${KEYS.esc}`);
  await pty.until("Plugin Options");
  await choose(pty, "Dummy");
  await press(pty, KEYS.right);
  await press(pty, KEYS.esc);
  await press(pty, KEYS.esc);
  await choose(pty, "Media", "Cartridge", "game.nes");
  await pty.until("Tab menu");
  pty.type(KEYS.tab);
  await choose(pty, "Plugin Options", "Dummy");
  await pty.until(/Count +◂ 1/);
  await press(pty, KEYS.esc);
  await choose(pty, "Timer");
  await pty.until(/Times played +2/);
});

test("a menu that fails is closed, and the game goes on", async () => {
  const cwd = folderWith({
    "plugins/bad/plugin.json": '{"plugin": {"name": "bad", "start": "true"}}',
    "plugins/bad/init.lua": `return { startplugin = function()
      emu.register_menu(function() error("oh") end, function() return { { "Row", "", "" } } end, "Bad") end }`,
  });
  await using pty = await openMenu(["nes", "-demo"], { cwd });
  await choose(pty, "Plugin Options", "Bad", "Row");
  await pty.until("Tab menu");
  pty.type(KEYS.esc);
  expect(await pty.exited()).toBe(0);
  expect(pty.screen.shell).toContain("plugin bad has failed");
});
