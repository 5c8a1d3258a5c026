/** The work that each of `SPECTRUM_RIGS` gives its chip. */
import { Ay8910 } from "../../cores/sound/ay8910.ts";
import { TIMING_128K } from "../../cores/video/spectrum-ula/timing.ts";
import { Ula } from "../../cores/video/spectrum-ula/ula.ts";
import type { Device } from "../../src/emu/device.ts";
import type { Machine } from "../../src/emu/machine.ts";
import type { Speaker } from "../../src/emu/sound/speaker.ts";
import { scatter } from "../../src/emu/test-rig.ts";

/** The whole screen and its border change in every frame. */
export function loadUla(machine: Machine): void {
  const ula = new Ula(machine.root, { timing: TIMING_128K, onInterrupt: () => {} });
  const pictures = ula.memory.map((_, address) => scatter(address));
  machine.frameEnded.on(() => {
    const { frame } = ula.screen;
    ula.memory.set(pictures.subarray(frame & 0xff));
    ula.setBorder(frame & 7);
  });
}

/** A new note on each channel in every frame, one with noise and one under the envelope. */
export function loadPsg(machine: Machine, speaker: Speaker): void {
  const output = (chip: Device, channel: number) => speaker.stream(chip, `channel${channel}`);
  const psg = new Ay8910(machine.root, { tag: "psg", model: "ay8910", divider: 10, volume: 6500, output });
  machine.frameEnded.on(() => {
    const note = 0x40 | scatter(machine.screen.frame);
    for (const [number, data] of [note, 0, note, 1, note, 2, 12, 0x30, 12, 12, 16, 0, 2, 8].entries()) {
      psg.select(number);
      psg.write(data);
    }
  });
}
