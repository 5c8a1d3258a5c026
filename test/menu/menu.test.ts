// The in-game menu of dist/vblank, on a real pty.
import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { DEMO_ROM } from "../support/demo-cartridge.ts";
import { folderWith } from "../support/executable.ts";
import { choose, goTo, openMenu, press } from "../support/menu.ts";
import { KEYS, type Pty } from "../support/pty.ts";

const settingsOf = ({ cwd }: Pty, system: string) =>
  JSON.parse(readFileSync(join(cwd, "cfg", `${system}.json`), "utf8"));

test("a key that is set presses its button, and is there in the next run", async () => {
  await using pty = await openMenu(["nes", "-demo", "-record", "run.inp"]);
  await choose(pty, "Input Settings", "P1 Start");
  await pty.until("Press a key");
  pty.type("k");
  await pty.until(/P1 Start +K /);
  pty.type(`${KEYS.right}p`);
  await pty.until("P is also Pause");
  pty.type(`${KEYS.tab}k`);
  await pty.until("K Start");
  pty.type(KEYS.ctrlC);
  await pty.exited();
  expect(readFileSync(join(pty.cwd, "inp/run.inp"), "utf8")).toContain("port :ctrl1:joypad:JOYPAD 8\n");
  expect(settingsOf(pty, "nes").keys).toEqual({ ":ctrl1:joypad:JOYPAD/08": "KEYCODE_K OR KEYCODE_P" });

  await using next = await openMenu(["nes", "-demo"], { cwd: pty.cwd });
  await choose(next, "Input Settings");
  await goTo(next, "P1 Start");
  await next.until(/P1 Start +K or P /);
  next.type(KEYS.del);
  await next.until(/P1 Start +1 /);
  expect(settingsOf(pty, "nes").keys).toEqual({});
});

test("a hot key takes its modifiers, and Tab comes back to the same page", async () => {
  await using pty = await openMenu(["pacman", "-demo"]);
  await choose(pty, "Input Settings", "Pause");
  pty.type("\x02");
  await pty.until(/Pause +Ctrl\+B /);
  pty.type(`${KEYS.tab}\x02`);
  await pty.until("Paused");
  pty.type(KEYS.tab);
  await pty.until("› Pause");
});

test("a DIP switch is saved as it is moved", async () => {
  await using pty = await openMenu(["pacman", "-demo"]);
  await choose(pty, "DIP Switches");
  await goTo(pty, "Lives");
  pty.type(KEYS.right);
  await pty.until(/Lives +◂ 5/);
  expect(settingsOf(pty, "pacman")).toEqual({ format: 1, keys: {}, switches: { ":DSW1/0C": 12 } });
  await choose(pty, "Restart the machine");
  await pty.until("Tab menu");
});

test("a slot shows the picture that it was saved with", async () => {
  await using pty = await openMenu(["pacman", "-demo"], { kittyGraphics: true });
  await choose(pty, "Save State", "2");
  await pty.until("Saved sta/pacman/2.sta");
  await press(pty, KEYS.tab);
  await choose(pty, "Load State");
  await pty.until(() => !pty.screen.image);
  await goTo(pty, "2");
  await pty.until(() => pty.screen.image);
  const preview = await pty.screen.imagePixels();

  pty.type(`${KEYS.tab}p${KEYS.tab}${KEYS.enter}${KEYS.f12}`);
  await pty.until("Saved snap/pacman/0000.png");
  const { width, height, pixels } = preview;
  const loaded = sharp(join(pty.cwd, "snap/pacman/0000.png")).resize(width, height, { fit: "fill", kernel: "nearest" });
  const bytes = await loaded.raw().toBuffer();
  expect(pixels.every((pixel, i) => pixel === bytes.readUIntBE(3 * i, 3))).toBe(true);
});

test("media are changed from a browser, and a bad file leaves the game running", async () => {
  const cwd = folderWith({ "one.nes": DEMO_ROM, "bad\x1b[2J.nes": "junk", "mör e/two.NES": DEMO_ROM, "notes.txt": "" });
  await using pty = await openMenu(["one.nes"], { cwd });
  await choose(pty, "Media", "Cartridge", "bad\\x1B[2J.nes");
  await pty.until("cannot run bad");
  expect(pty.screen.text).not.toContain("notes.txt");
  await choose(pty, "mör e/", "two.NES");
  await pty.until("Tab menu");
  pty.type(KEYS.tab);
  await choose(pty, "Machine Information");
  await pty.until(/two\.NES.*\n.*24592 bytes/);
});

test("Tab opens the menu on a machine with a keyboard too, and has its recorder's keys", async () => {
  const cwd = folderWith({ "short.tap": Buffer.of(3, 0, 0xff, 1, 0xfe) });
  await using pty = await openMenu(["spectrum", "-demo", "-cass", "short.tap"], { cwd });
  await choose(pty, "Plugin Options");
  await pty.until("None is running");
  await press(pty, KEYS.esc);
  await choose(pty, "Media");
  await goTo(pty, "Stop");
  pty.type(KEYS.enter);
  await pty.until(/Stop +●/);
});

test("the menu fits any window, and Quit leaves the terminal as it was", async () => {
  await using pty = await openMenu(["nes", "-demo"]);
  for (const size of [1, 3, 12]) {
    const { bytes } = pty.screen;
    pty.resize(2 * size, size);
    await pty.until(() => pty.screen.bytes > bytes);
  }
  pty.type(KEYS.end);
  await pty.until("› Quit");
  pty.type(KEYS.enter);
  expect([await pty.exited(), pty.restored, existsSync(join(pty.cwd, "cfg"))]).toEqual([0, true, false]);
});
