// Running outside cartridges, here and in MAME, with the same presses of the first pad.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Machine } from "../../../src/emu/machine.ts";
import { scratch, spawn } from "../../support/executable.ts";
import { material, shared, tool } from "../suite.ts";

const MAME = shared("tools/mame-ref");
const HOLD = 4;

export const NEEDS_MAME = [MAME, tool("mame")];
export const sample = (name: string) => material("Stephane-D/SGDK", `sample/${name}/out/release/rom.bin`);

export interface Run {
  frames: number;
  /** Buttons by the frame after which each is pressed. */
  presses?: Record<number, string>;
}

/** Runs some frames, and yields the number of each. */
export function* play(machine: Machine, { frames, presses = {} }: Run) {
  for (let frame = 1; frame <= frames; frame++) {
    machine.runFrames(1);
    for (const field of machine.inputs.fields) {
      if (field.name === `P1 ${presses[frame]}`) field.pressed = true;
      if (field.name === `P1 ${presses[frame - HOLD]}`) field.pressed = false;
    }
    yield frame;
  }
}

/** The sound of a run, left and right in turn. */
export function record(machine: Machine, run: Run) {
  const pieces = Array.from(play(machine, run), () => Buffer.from(machine.samples.slice().buffer));
  return new Int16Array(new Uint8Array(Buffer.concat(pieces)).buffer);
}

/** MAME's picture after some frames, as `0xRRGGBB`, and its sound up to then. */
export function playInMame(path: string, { frames, presses = {} }: Run) {
  const cwd = scratch();
  const script = `
    local presses = { ${Object.entries(presses).map(([frame, name]) => `[${frame}] = "P1 ${name}"`)} }
    local fields, frame = manager.machine.ioport.ports[":ctrl1:mdpad:PAD"].fields, 0
    emu.register_frame_done(function()
      frame = frame + 1
      if presses[frame] then fields[presses[frame]]:set_value(1) end
      if presses[frame - ${HOLD}] then fields[presses[frame - ${HOLD}]]:set_value(0) end
      if frame ~= ${frames} then return end
      io.open("pixels", "wb"):write((manager.machine.screens[":megadriv"]:pixels())):close()
      manager.machine:exit()
    end)`;
  writeFileSync(join(cwd, "play.lua"), script);
  spawn([MAME.path, "genesis", "-cart", path, "-autoboot_script", "play.lua", "-wavwrite", "sound.wav"], { cwd });
  const contentOf = (name: string, start: number) =>
    new Uint8Array(readFileSync(join(cwd, name)).subarray(start)).buffer;
  return {
    pixels: new Int32Array(contentOf("pixels", 0)).map((pixel) => pixel & 0xffffff),
    samples: new Int16Array(contentOf("sound.wav", 44)),
  };
}
