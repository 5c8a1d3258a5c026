/**
 * The bus arbiter, through which each processor reaches the other's bus.
 *
 * The 68000 can hold the Z80 in reset, and can stop it to use its bus. The Z80 sees a window of 32 KB on the 68000's
 * bus; each access there delays both, and has to wait for a DMA.
 */
import type { M68000 } from "../../cores/cpu/m68000/m68000.ts";
import type { Z80 } from "../../cores/cpu/z80/z80.ts";
import { Device } from "../../src/emu/device.ts";
import { SuspendedBy } from "../../src/emu/processor.ts";
import { NEVER, type Timer } from "../../src/emu/scheduler.ts";

/** The one data line that answers a read of the request register. */
const CONTROL_BIT = 0x100;
const WINDOW_BITS = 15;
const WINDOW_MASK = (1 << WINDOW_BITS) - 1;
/** From here up, the Z80's addresses lead back to the 68000's bus. */
const Z80_VDP = 0x7f00;
/** The average delays of an access through the window, in each processor's cycles, as Kabuto measured them. */
const Z80_DELAY = 3;
const M68000_DELAY = 11;

/** The chips that the arbiter stands between. */
export interface ArbiterWiring {
  m68000: M68000;
  z80: Z80;
  /** It shares the Z80's reset line. */
  fm: Device;
}

/** The arbiter. */
export class Arbiter extends Device {
  private readonly m68000: M68000;
  private readonly z80: Z80;
  private readonly fm: Device;
  /** Passes a change of the two lines to the Z80, once that has caught up with the 68000. */
  private readonly handover: Timer;
  private requested = false;
  private resetting = true;
  private bank = 0;
  /** When the VDP took the 68000's bus, if it has it. */
  private dmaStart = NEVER;
  private awaitsDma = false;

  constructor(parent: Device, { m68000, z80, fm }: ArbiterWiring) {
    super(parent, { tag: "arbiter", type: "sega315_5308", name: "Sega 315-5308 bus arbiter" });
    this.m68000 = m68000;
    this.z80 = z80;
    this.fm = fm;
    this.handover = this.timer("handover", () => this.driveZ80());
    this.saves("requested", "resetting", "bank", "dmaStart", "awaitsDma");
  }

  override reset(): void {
    this.requested = false;
    this.resetting = true;
    this.bank = 0;
    this.driveZ80();
  }

  /** The bit is low once the 68000 has the Z80's bus. The others are not driven. */
  readRequest(): number {
    return this.isGranted ? this.m68000.irc & ~CONTROL_BIT : this.m68000.irc | CONTROL_BIT;
  }

  writeRequest(byte: number): void {
    this.requested = (byte & 1) !== 0;
    this.handover.after(0);
  }

  writeReset(byte: number): void {
    this.resetting = (byte & 1) === 0;
    this.handover.after(0);
  }

  /** The Z80's bus is a byte wide: a word read has the same byte twice, and a word written loses its low half. */
  readZ80(address: number, lanes: number): number {
    const at = this.z80Address(address, lanes);
    if (at < 0) return this.m68000.irc;
    this.m68000.idle(1);
    return this.z80.program.read8(at) * 0x101;
  }

  writeZ80(address: number, data: number, lanes: number): void {
    const at = this.z80Address(address, lanes);
    if (at < 0) return;
    this.m68000.idle(1);
    this.z80.program.write8(at, data >> 8);
  }

  /** A debugger sees the Z80's bytes whoever has its bus. */
  peekZ80(address: number): number {
    const { program } = this.z80;
    const at = address & WINDOW_MASK;
    return at < Z80_VDP ? (program.peek(at) << 8) | program.peek(at + 1) : 0xffff;
  }

  /** The window's nine address bits come one at a time, the lowest first. */
  writeBank(data: number): void {
    this.bank = (this.bank >> 1) | ((data & 1) << 8);
  }

  /** Where an address of the Z80's upper half, or of its VDP page, is on the 68000's bus. */
  translate(address: number): number {
    return address > WINDOW_MASK ? (this.bank << WINDOW_BITS) | (address & WINDOW_MASK) : 0xc00000 | (address & 0xff);
  }

  readMain(address: number): number {
    const before = this.m68000.elapsed;
    const data = this.m68000.program.read8(this.translate(address));
    this.delay(before);
    return data;
  }

  writeMain(address: number, data: number): void {
    const before = this.m68000.elapsed;
    this.m68000.program.write8(this.translate(address), data);
    this.delay(before);
  }

  /** For the VDP, as its DMA begins and ends. */
  holdMainBus(held: boolean): void {
    this.dmaStart = held ? this.machine.now : NEVER;
    this.m68000.suspend(SuspendedBy.BUS_REQUEST, held);
    if (held || !this.awaitsDma) return;
    this.awaitsDma = false;
    this.driveZ80();
  }

  private get isGranted(): boolean {
    return this.requested && !this.resetting;
  }

  /** Negative where the 68000 gets no answer. */
  private z80Address(address: number, lanes: number): number {
    const at = (address & WINDOW_MASK) | (lanes === 0x00ff ? 1 : 0);
    return this.isGranted && at < Z80_VDP ? at : -1;
  }

  /** Any wait that the access has cost the 68000 since `before` is the Z80's too, whose cycles are about twice as long. */
  private delay(before: number): void {
    this.z80.wait(Z80_DELAY + ((this.m68000.elapsed - before) >> 1));
    if (this.dmaStart === NEVER || this.machine.now < this.dmaStart) this.m68000.idle(M68000_DELAY);
    else {
      this.awaitsDma = true;
      this.z80.suspend(SuspendedBy.BUS_REQUEST, true);
    }
  }

  private driveZ80(): void {
    const { z80, resetting } = this;
    if (resetting && (z80.suspended & SuspendedBy.RESET) === 0) {
      z80.reset();
      this.fm.reset();
    }
    z80.suspend(SuspendedBy.RESET, resetting);
    z80.suspend(SuspendedBy.BUS_REQUEST, this.requested || this.awaitsDma);
  }
}
