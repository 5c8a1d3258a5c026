/** `run-jsnes.ts PACKAGE ROM GAME_JSON`: plays a game on jsnes and prints the frames a second. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { InputType } from "../../src/emu/inputs.ts";
import { scriptOf } from "../player.ts";

/** In the order of the pad's shift register, which is how jsnes numbers them. */
const BUTTONS: InputType[] = [
  "BUTTON2",
  "BUTTON1",
  "SELECT",
  "START",
  "JOYSTICK_UP",
  "JOYSTICK_DOWN",
  "JOYSTICK_LEFT",
  "JOYSTICK_RIGHT",
];

const [packagePath, romPath, game] = process.argv.slice(2);
const { NES } = await import(Bun.resolveSync(basename(packagePath), packagePath));
const nes = new NES({ sampleRate: 48_000, onFrame() {}, onAudioSample() {} });
nes.loadROM(readFileSync(romPath));

const script = scriptOf(JSON.parse(game));
const start = performance.now();
for (const held of script) {
  for (const [button, type] of BUTTONS.entries()) {
    if (held.includes(type)) nes.buttonDown(1, button);
    else nes.buttonUp(1, button);
  }
  nes.frame();
}
console.log((1000 * script.length) / (performance.now() - start));
