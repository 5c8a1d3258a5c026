/** The NES's CPU: a 6502 without decimal mode, with sound and DMA units on the same die. */
import type { Device } from "../../../src/emu/device.ts";
import type { Speaker } from "../../../src/emu/sound/speaker.ts";
import { Apu2a03 } from "../../sound/apu2a03/apu2a03.ts";
import { type ApuStandard, NTSC_APU, PAL_APU } from "../../sound/apu2a03/standard.ts";
import { M6502 } from "../m6502/m6502.ts";
import { Dma } from "./dma.ts";

/** The bits of the two things that share the IRQ line. */
export const IrqSource = { APU: 1, CARTRIDGE: 2 } as const;
const UNDRIVEN_STATUS_BIT = 0x20;

/** One of the two chips. */
export interface Rp2a03Model {
  divider: number;
  sound: ApuStandard;
  repeatsReads: boolean;
}

/** For NTSC. */
export const RP2A03: Rp2a03Model = { divider: 12, sound: NTSC_APU, repeatsReads: true };
/** For PAL. */
export const RP2A07: Rp2a03Model = { divider: 16, sound: PAL_APU, repeatsReads: false };

/** Adds the chip as `maincpu`, with its own registers already in the address map. */
export function addRp2a03(parent: Device, { model, speaker }: { model: Rp2a03Model; speaker: Speaker }): M6502 {
  const { divider, sound, repeatsReads } = model;
  const names = { tag: "maincpu", type: "rp2a03g", name: "Ricoh RP2A03G" };
  const cpu = new M6502(parent, { ...names, divider, hasDecimalMode: false, lxaConstant: 0xff });
  const apu = new Apu2a03(cpu, {
    standard: sound,
    divider,
    speaker,
    setIrq: (asserted, time) => cpu.setIrq(IrqSource.APU, asserted, time),
    requestSample: (cycle) => dma.requestSample(cycle),
  });
  const dma: Dma = new Dma({ cpu, apu, repeatsReads });
  cpu.savesPart("dma", dma);

  const write = (address: number, data: number): void => apu.write(address, data);
  const read = (): number => apu.readStatus() | (cpu.data & UNDRIVEN_STATUS_BIT);
  cpu.program.map([
    { start: 0x4000, end: 0x4013, name: "apu", write },
    { start: 0x4014, end: 0x4014, name: "sprite_dma", write: (_, page) => dma.startSprites(page) },
    { start: 0x4015, end: 0x4015, name: "apu", write, read, peek: () => apu.peekStatus() },
    { start: 0x4017, end: 0x4017, name: "apu", write },
  ]);
  return cpu;
}
