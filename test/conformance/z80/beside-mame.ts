// Runs the same media and inputs here and in MAME, and compares frames pixel for pixel.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SYSTEMS } from "../../../machines/registry.ts";
import { Machine } from "../../../src/emu/machine.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import { scratch, spawn } from "../../support/executable.ts";
import { type Case, shared, tool } from "../suite.ts";

const MAME_REF = shared("tools/mame-ref");
export const MAME_NEEDS = [MAME_REF, tool("mame")];

export interface Trial {
  name: string;
  system: string;
  media: Record<string, MediaFile>;
  frames: number[];
  /** From a frame on, a button is held or a switch is at a value. */
  inputs?: [frame: number, port: string, field: string, value?: number][];
}

export const systemNamed = (name: string) => SYSTEMS.find((system) => system.name === name);

/** MAME has swapped its two bitmaps when a frame is done, so a frame's pixels are there after the next. */
function script({ frames, inputs = [] }: Trial) {
  const presses = inputs.map(([frame, port, field, value]) => {
    const action = value === undefined ? ":set_value(1)" : `.user_value = ${value}`;
    return `if n == ${frame} then machine.ioport.ports["${port}"].fields["${field}"]${action} end`;
  });
  return `local machine, n = manager.machine, 0
    local wanted = { ${frames.map((frame) => `[${frame + 1}] = ${frame}`)} }
    emu.register_frame_done(function()
      n = machine.screens[":screen"]:frame_number() + 1
      ${presses.join("\n")}
      if wanted[n] then io.open(wanted[n] .. ".raw", "wb"):write((machine.screens[":screen"]:pixels())):close() end
      if n > ${Math.max(...frames)} then machine:exit() end
    end)`;
}

function runMame(trial: Trial) {
  const cwd = scratch();
  const args = [trial.system, "-rompath", "roms", "-autoboot_script", "frames.lua"];
  mkdirSync(join(cwd, "roms", trial.system), { recursive: true });
  for (const [key, { bytes }] of Object.entries(trial.media)) {
    const slot = systemNamed(trial.system).slots.find(({ name }) => name === key);
    const path = slot ? `media${slot.extensions.at(-1)}` : join("roms", trial.system, key);
    writeFileSync(join(cwd, path), bytes);
    if (slot) args.push(`-${slot.brief}`, path);
  }
  writeFileSync(join(cwd, "frames.lua"), script(trial));
  spawn([MAME_REF.path, ...args], { cwd });
  return (frame: number) => new Int32Array(new Uint8Array(readFileSync(join(cwd, `${frame}.raw`))).buffer);
}

/** MAME's Galaxian screen has three pixels for each of ours, and a star lights only some of them. */
function differences({ width, height, pixels }: Machine["screen"], theirs: Int32Array) {
  const stretch = theirs.length / (width * height);
  const wrong: string[] = [];
  for (let at = 0; at < width * height; at++) {
    const [first, middle] = [theirs[at * stretch] & 0xffffff, theirs[at * stretch + (stretch >> 1)] & 0xffffff];
    const brightest = Math.max(first, middle);
    if (pixels[at] === brightest || (first !== middle && pixels[at] === middle && middle > 0xff)) continue;
    wrong.push(`${at % width},${Math.floor(at / width)} is ${pixels[at].toString(16)}, not ${brightest.toString(16)}`);
  }
  return wrong;
}

export async function* besideMame(trial: Trial): AsyncIterable<Case> {
  const theirs = runMame(trial);
  const machine = await Machine.create(systemNamed(trial.system), { media: trial.media });
  for (let frame = 1; frame <= Math.max(...trial.frames); frame++) {
    machine.runFrames(1);
    for (const [, port, name, value] of trial.inputs?.filter(([at]) => at === frame) ?? []) {
      const field = machine.inputs.ports.get(port).fields.find((candidate) => candidate.name === name);
      Object.assign(field, value === undefined ? { pressed: true } : { setting: value });
    }
    if (!trial.frames.includes(frame)) continue;
    const wrong = differences(machine.screen, theirs(frame));
    const { pixels } = machine.screen;
    const isBlank = pixels.every((pixel) => pixel === pixels[0]);
    const detail = isBlank
      ? "it is blank"
      : wrong.length > 0 && `${wrong.length} pixels differ: ${wrong[0]}; ${wrong.at(-1)}`;
    yield { name: `${trial.name}, frame ${frame}`, passed: !isBlank && wrong.length === 0, detail };
  }
}
