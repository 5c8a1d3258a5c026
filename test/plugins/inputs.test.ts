// inputmacro and autofire, frame by frame.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { controlsOf } from "../../src/terminal/game/controls.ts";
import { folderWith } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { fixture, playWith } from "./harness.ts";

const PAD = ":ctrl1:joypad:JOYPAD";
/** Each by the letter that stands for it in a trace. */
const MASKS = { A: 0x01, B: 0x02, D: 0x20, R: 0x80 };

/** Holds a key at each `#`, and gives the buttons that the machine has two frames after each, as in MAME. */
async function trace(plugin: string, { file, keys, code = "KEYCODE_M" }) {
  const seen: string[] = [];
  const { warnings } = await playWith(plugin, {
    folder: folderWith({ [`${plugin}/nes.cfg`]: file }),
    frames: keys.length + 2,
    script: (session) => {
      const { inputs } = session.machine;
      const held = controlsOf(session).keys;
      inputs.latched.on(() => {
        const { value } = inputs.ports.get(PAD);
        const down = Object.keys(MASKS).filter((letter) => value & MASKS[letter]);
        seen.push(down.join("") || ".");
        held.releaseAll();
        const plain = { text: "", shift: false, alt: false, ctrl: false };
        if (keys[session.frames] === "#") held.handle({ kind: "key", action: "press", code, ...plain }, 0);
        held.poll(0);
      });
    },
  });
  expect(warnings).toBe("");
  return seen.slice(2).join(" ");
}

describe("the manual's macros", () => {
  const play = (key: string, keys: string) =>
    trace("inputmacro", { file: fixture("inputmacro.cfg"), keys, code: `KEYCODE_${key}` });

  test("Raiden autofire", async () => {
    expect(await play("SPACE", "_###################__#_")).toBe(". B B . . . . B B . . . . B B . . . . B . . B .");
  });

  test("Track & Field sprint cheat", async () => {
    expect(await play("LSHIFT", "############___")).toBe("B . A . B . A . B . A . . . .");
  });

  test("Street Fighter II Shoryuken", async () => {
    expect(await play("M", "#_________")).toBe("R . D DR R BR B . . .");
    expect(await play("M", "##########__")).toBe("R . D DR R BR B B B B . .");
  });
});

const step = (delay: number, duration: number, mask: number) => ({
  delay,
  duration,
  inputs: [{ port: PAD, mask, type: "P1_BUTTON1" }],
});
const macro = (steps: unknown[], loop = -1) => ({ name: "m", binding: "KEYCODE_M", earlycancel: false, loop, steps });
const playAll = (macros: unknown[], keys: string) => trace("inputmacro", { file: JSON.stringify(macros), keys });

test("a macro that releases waits for a new press, and one that loops repeats a step whole", async () => {
  const steps = [step(0, 2, MASKS.B), step(1, 1, MASKS.A)];
  expect(await playAll([macro(steps)], "#######_#_____")).toBe("B B . A . . . . B B . A . .");
  expect(await playAll([macro(steps, 1)], "#####_____")).toBe("B B . A B B . A . .");
});

test("two macros may hold one button, and one for another machine's button does nothing", async () => {
  const macros = [step(0, 3, MASKS.B), step(0, 1, MASKS.B), step(0, 1, 0x100)].map((only) => macro([only]));
  expect(await playAll(macros, "#____")).toBe("B B B . .");
});

test("autofire begins its cycle at each press", async () => {
  const file = fixture("autofire.cfg");
  expect(await trace("autofire", { file, keys: "########_###_" })).toBe("B B . . . B B . . B B . .");
});

test.each(["inputmacro", "autofire"])("a mutated %s file is used or reported, and never changed", async (plugin) => {
  const random = new Random(3);
  for (let n = 0; n < 10; n++) {
    const bytes = Buffer.from(random.mutate(fixture(`${plugin}.cfg`)));
    const folder = folderWith({ [`${plugin}/nes.cfg`]: bytes });
    const { warnings } = await playWith(plugin, { folder, frames: 2 });
    expect(warnings).toMatch(/^$|^.*cannot use .*nes.cfg: .*left as it is.*\n$/);
    expect(readFileSync(join(folder, plugin, "nes.cfg"))).toEqual(bytes);
  }
});
