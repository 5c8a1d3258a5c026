import { NEVER } from "../../../src/emu/scheduler.ts";
import type { M6502 } from "../m6502/m6502.ts";

const OAM_DATA = 0x2004;
/** A sprite transfer is a read and a write for each of 256 bytes. */
const SPRITE_ACCESSES = 512;
/** A sample fetch needs a cycle to stop the CPU and a dummy one before it can read. */
const SAMPLE_SETUP = 2;

/** Who wants samples, and how the chip behaves while it waits. */
export interface DmaOptions {
  cpu: M6502;
  apu: { readonly sampleAddress: number; deliverSample(data: number): void };
  /** The 2A03 repeats the CPU's read in each idle cycle, side effects and all. The 2A07 does not. */
  repeatsReads: boolean;
}

/** The 2A03's two DMA units. They stop the CPU on a read, then read in even cycles and write in odd ones. */
export class Dma {
  readonly saved = ["spritePage", "spriteAccessesLeft", "sampleDue"];
  private spritePage = 0;
  private spriteAccessesLeft = 0;
  private sampleDue = NEVER;

  constructor(private readonly options: DmaOptions) {
    options.cpu.onHalt = (address) => this.takeBus(address);
  }

  /** A write to $4014: copies a page to the PPU. */
  startSprites(page: number): void {
    this.spritePage = page;
    this.spriteAccessesLeft = SPRITE_ACCESSES;
    this.driveReady();
  }

  /** Plans a sample fetch, or with `NEVER` drops it. */
  requestSample(cycle: number): void {
    this.sampleDue = cycle;
    this.driveReady();
  }

  private driveReady(): void {
    this.options.cpu.haltFrom(this.spriteAccessesLeft > 0 ? 0 : this.sampleDue);
  }

  private takeBus(address: number): void {
    const { cpu, apu } = this.options;
    const halted = cpu.cycles + 1;
    this.idle(address);
    for (let cycle = halted + 1; this.spriteAccessesLeft > 0 || this.sampleDue <= cycle; cycle++) {
      const isReadCycle = (cycle & 1) === 0;
      const left = this.spriteAccessesLeft;
      if (isReadCycle && cycle >= Math.max(this.sampleDue, halted) + SAMPLE_SETUP) {
        apu.deliverSample(cpu.readNow(apu.sampleAddress));
      } else if (left > 0 && isReadCycle === ((left & 1) === 0)) {
        if (isReadCycle) cpu.readNow((this.spritePage << 8) | ((SPRITE_ACCESSES - left) >> 1));
        else cpu.write(OAM_DATA, cpu.data);
        this.spriteAccessesLeft--;
      } else this.idle(address);
    }
    this.driveReady();
  }

  private idle(address: number): void {
    const { cpu, repeatsReads } = this.options;
    if (repeatsReads) cpu.readNow(address);
    else cpu.elapsed++;
  }
}
