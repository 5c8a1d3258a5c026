/**
 * The Game Boy Color's copier into video memory: FF51 and FF52 source, FF53 and FF54 destination, FF55 length and
 * mode. It moves blocks of 16 bytes while the processor waits: all at once, or one in each horizontal blank.
 */
import { Device } from "../../../src/emu/device.ts";
import type { Timer } from "../../../src/emu/scheduler.ts";
import { M_CYCLE } from "../../cpu/sm83/bus.ts";
import { Activity, type Sm83 } from "../../cpu/sm83/sm83.ts";
import type { GbPpu } from "../../video/gb-ppu/ppu.ts";

const SOURCE_HIGH = 0xff51;
const SOURCE_LOW = 0xff52;
const TARGET_HIGH = 0xff53;
const TARGET_LOW = 0xff54;
const CONTROL = 0xff55;
const PACED = 0x80;
const COUNT_BITS = 0x7f;
const BLOCK_SIZE = 16;
const TICKS_PER_BLOCK = 32;

/** The board tells it of horizontal blanks, and of the processor's waking. */
export class GbVramDma extends Device {
  private source = 0;
  private target = 0;
  /** Blocks left, less one. */
  private count = COUNT_BITS;
  private paced = false;
  /** A blank began while the processor was halted. */
  private missed = false;
  private readonly blank: Timer;

  constructor(
    private readonly cpu: Sm83,
    private readonly ppu: GbPpu,
  ) {
    super(cpu, { tag: "hdma", type: "gb_hdma", name: "Game Boy Color Video DMA" });
    this.blank = this.timer("blank", () => this.serveBlank());
    this.saves("source", "target", "count", "paced", "missed");
  }

  override reset(): void {
    this.source = this.target = 0;
    this.count = COUNT_BITS;
    this.paced = this.missed = false;
  }

  read(address: number): number {
    return address === CONTROL ? this.count | (this.paced ? 0 : PACED) : 0xff;
  }

  write(address: number, data: number): void {
    if (address === SOURCE_HIGH) this.source = (data << 8) | (this.source & 0xff);
    else if (address === SOURCE_LOW) this.source = (this.source & 0xff00) | (data & -BLOCK_SIZE);
    else if (address === TARGET_HIGH) this.target = (data << 8) | (this.target & 0xff);
    else if (address === TARGET_LOW) this.target = (this.target & 0xff00) | (data & -BLOCK_SIZE);
    else this.control(data);
  }

  /** A horizontal blank has begun. The block goes once the instruction in progress is over. */
  hblank(time: number): void {
    this.blank.at(time);
  }

  /** The processor has left `halt`, during which no block is moved. */
  resume(): void {
    if (this.missed && this.ppu.isIdle) this.serveBlank();
    this.missed = false;
  }

  private control(data: number): void {
    const cancels = this.paced;
    this.count = data & COUNT_BITS;
    this.setPaced((data & PACED) !== 0);
    if (this.paced) {
      if (this.ppu.isIdle) this.hblank(this.machine.now);
    } else if (!cancels) {
      this.cpu.stall(M_CYCLE);
      while (this.moveBlock());
    }
  }

  private setPaced(paced: boolean): void {
    this.paced = paced;
    this.ppu.reportHblank(paced);
  }

  private serveBlank(): void {
    if (!this.paced) return;
    this.missed = this.cpu.activity !== Activity.RUNNING;
    if (this.missed) return;
    if (!this.moveBlock()) this.setPaced(false);
    this.cpu.stall(M_CYCLE);
  }

  /** Says whether there is more to move. Video memory cannot be the source, and gives rubbish. */
  private moveBlock(): boolean {
    const { cpu, ppu, source, target } = this;
    const isReadable = source < 0x8000 || (source >= 0xa000 && source < 0xe000);
    for (let i = 0; i < BLOCK_SIZE; i++)
      ppu.memory.writeVram(target + i, isReadable ? cpu.program.read8(source + i) : 0xff);
    cpu.stall(((TICKS_PER_BLOCK * cpu.clock) / this.machine.crystal) | 0);
    this.source = (source + BLOCK_SIZE) & 0xffff;
    this.target = (target + BLOCK_SIZE) & 0xffff;
    this.count = this.target === 0 ? COUNT_BITS : (this.count - 1) & COUNT_BITS;
    return this.count !== COUNT_BITS;
  }
}
