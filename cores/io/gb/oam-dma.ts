/**
 * The Game Boy's copier into object memory, started through FF46. It moves a byte each machine cycle, and meanwhile
 * the processor can reach neither object memory nor the bus that is being read.
 *
 * So nothing can see the source change or the copy grow, and all the bytes are moved at the start.
 */
import { Device } from "../../../src/emu/device.ts";
import { NEVER, type Timer } from "../../../src/emu/scheduler.ts";
import { M_CYCLE } from "../../cpu/sm83/bus.ts";
import type { Sm83 } from "../../cpu/sm83/sm83.ts";
import type { GbPpu } from "../../video/gb-ppu/ppu.ts";

const START_DELAY = 2 * M_CYCLE;
const OBJECT_PAGE = 0xfe;
const FIRST_RAM_PAGE = 0xc0;
/** Sources from here up are work RAM again. */
const FIRST_ECHO_PAGE = 0xe0;

const Bus = { CARTRIDGE: 0, VIDEO: 1, WORK_RAM: 2, INTERNAL: 3 } as const;

/** While it is busy, the processor makes its accesses through `read` and `write` here. */
export class GbOamDma extends Device {
  /** FF46. */
  page = 0;
  /** When the transfer that was asked for will start. An earlier one goes on until then. */
  private startCycle = NEVER;
  private endCycle = 0;
  private bus: number = Bus.CARTRIDGE;
  private readonly ppu: GbPpu;
  private readonly isColorModel: boolean;
  private readonly starter: Timer;

  constructor(
    private readonly cpu: Sm83,
    { ppu, color }: { ppu: GbPpu; color: boolean },
  ) {
    super(cpu, { tag: "oamdma", type: "gb_oamdma", name: "Game Boy Object DMA" });
    this.ppu = ppu;
    this.isColorModel = color;
    this.starter = this.timer("start", () => this.bytesLeft());
    this.saves("page", "startCycle", "endCycle", "bus");
  }

  override reset(): void {
    this.page = this.isColorModel ? 0x00 : 0xff;
    this.startCycle = NEVER;
    this.endCycle = 0;
  }

  /** Writes FF46. */
  request(page: number): void {
    this.page = page;
    this.startCycle = this.cpu.cycles + START_DELAY;
    this.starter.at(this.cpu.timeOfCycle(this.startCycle));
    this.cpu.contended = true;
  }

  /** A read on the transfer's bus gets the byte that is being moved. */
  read(address: number): number {
    const left = this.bytesLeft();
    if (left > 0 && address >> 8 === OBJECT_PAGE) return 0xff;
    const oam = this.ppu.oam.bytes;
    return left > 0 && this.busOf(address >> 8) === this.bus ? oam[oam.length - left] : this.cpu.program.read8(address);
  }

  write(address: number, data: number): void {
    const isBlocked = this.bytesLeft() > 0 && (address >> 8 === OBJECT_PAGE || this.busOf(address >> 8) === this.bus);
    if (!isBlocked) this.cpu.program.write8(address, data);
  }

  /** Starts or ends the transfer if it is time to. */
  private bytesLeft(): number {
    const { cycles } = this.cpu;
    if (cycles >= this.startCycle) this.copy();
    if (cycles < this.endCycle) return (this.endCycle - cycles) >> 2;
    this.cpu.contended = this.startCycle !== NEVER;
    return 0;
  }

  private copy(): void {
    const { cpu, ppu, startCycle } = this;
    const oam = ppu.oam.bytes;
    const page = this.page >= FIRST_ECHO_PAGE ? this.page - (FIRST_ECHO_PAGE - FIRST_RAM_PAGE) : this.page;
    const time = cpu.timeOfCycle(startCycle);
    this.bus = this.busOf(page);
    this.endCycle = startCycle + oam.length * M_CYCLE;
    this.startCycle = NEVER;
    ppu.lendOam(time, (cpu.timeOfCycle(startCycle + M_CYCLE) - time) | 0);
    const at = cpu.program.offsetOf(page << 8);
    if (at >= 0) cpu.program.arena.copyWithin(ppu.oam.offset, at, at + oam.length);
    for (let i = 0, source = page << 8; at < 0 && i < oam.length; i++, source++) {
      oam[i] = this.bus === Bus.VIDEO ? ppu.memory.peekVram(source) : cpu.program.read8(source);
    }
  }

  private busOf(page: number): number {
    if (page >= OBJECT_PAGE) return Bus.INTERNAL;
    if (page >> 5 === 0x8000 >> 13) return Bus.VIDEO;
    return page >= FIRST_RAM_PAGE && this.isColorModel ? Bus.WORK_RAM : Bus.CARTRIDGE;
  }
}
