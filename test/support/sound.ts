// Listening to a sound chip or a machine.
import type { Device } from "../../src/emu/device.ts";
import { Machine } from "../../src/emu/machine.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";
import { testRig } from "../../src/emu/test-rig.ts";

const SAMPLE_RATE = 48_000;

/** A sound chip alone. */
export async function soundRig<Chip>(crystal: number, build: (root: Device, speaker: Speaker) => Chip) {
  let chip: Chip;
  const rig = testRig({ name: "sound", description: "A sound chip", crystal }, async () => (machine, speaker) => {
    chip = build(machine.root, speaker);
  });
  await Machine.create(rig);
  return chip;
}

/** The samples of some frames, after the coupling capacitor has had time to settle. */
export function listen({ machine }: { machine: Machine }, { settle = 15, frames = 30 } = {}) {
  machine.runFrames(settle);
  const [left, right]: number[][] = [[], []];
  for (let frame = 0; frame < frames; frame++) {
    machine.runFrames(1);
    for (const [index, sample] of machine.samples.entries()) (index & 1 ? right : left).push(sample);
  }
  return { left, right };
}

/** The root mean square. */
export function loudnessOf(samples: number[]) {
  return Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
}

/** How many times a second the wave rises from its lowest third to its highest. */
export function frequencyOf(samples: number[]) {
  const low = samples.reduce((least, sample) => Math.min(least, sample));
  const third = (samples.reduce((most, sample) => Math.max(most, sample)) - low) / 3;
  const rises: number[] = [];
  let isHigh = true;
  for (const [index, sample] of samples.entries()) {
    if (sample < low + third) isHigh = false;
    else if (sample > low + 2 * third && !isHigh) isHigh = rises.push(index) > 0;
  }
  return ((rises.length - 1) * SAMPLE_RATE) / (rises.at(-1) - rises[0]);
}
