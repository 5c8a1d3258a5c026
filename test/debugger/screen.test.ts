import { expect, test } from "bun:test";
import { folderWithGame } from "../support/demo-cartridge.ts";
import { KEYS, vblankInPty } from "../support/pty.ts";
import { nesCartridge } from "./programs.ts";

const SHIFT_DOWN = "\x1b[1;2B";
const SHIFT_F10 = "\x1b[21;2~";

function open() {
  return vblankInPty(["debug", "game.nes"], { cwd: folderWithGame(nesCartridge()), columns: 80, rows: 24 });
}

test("the panes fit in 80 by 24, and the function keys work", async () => {
  await using pty = open();
  await pty.until(">8000: A2 FF");
  for (const part of ["PC 8000", "0000:  ", "frame 0", "Currently targeting nes", "F11 step"]) {
    expect(pty.screen.text).toContain(part);
  }
  pty.type(KEYS.f11 + KEYS.enter);
  await pty.until(">8003:");
  pty.type(SHIFT_DOWN + SHIFT_DOWN + KEYS.f9);
  await pty.until("* 8006:");
  pty.type(KEYS.f5);
  await pty.until("*>8006:");
  pty.type(SHIFT_F10);
  await pty.until(">8005:");
  pty.type(KEYS.ctrlD);
  expect([await pty.exited(), pty.restored]).toEqual([0, true]);
});

test("the console completes, remembers, and runs typed-ahead lines in order", async () => {
  await using pty = open();
  await pty.until(">8000:");
  pty.type(`g 8018\rprintf "at %X after %d",pc,lastin${KEYS.tab}\r`);
  await pty.until("at 8018 after 2");
  pty.type(`over\r${KEYS.up}${KEYS.up}\r`);
  await pty.until("at 801B after 6");
  pty.type(`wpd${KEYS.tab}`);
  await pty.until("wpdisable wpdset");
});

test("Ctrl-C breaks in, also from the game", async () => {
  await using pty = open();
  await pty.until("Stopped");
  pty.type(KEYS.f5);
  await pty.until(/Running.* frame [1-9]/);
  pty.type(KEYS.ctrlC);
  await pty.until("Stopped");
  pty.type(KEYS.f12);
  await pty.until(() => !pty.screen.text.includes("F11 step"));
  pty.type(KEYS.ctrlC);
  await pty.until(/Stopped.*F11 step/s);
  pty.resize(20, 5);
  pty.type("quit\r");
  expect(await pty.exited()).toBe(0);
});
