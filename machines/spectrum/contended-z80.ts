/** The Z80 as the ULA clocks it: stopped whenever it shows a contended address while the screen is being read. */
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { contentionDelays, type UlaTiming } from "../../cores/video/spectrum-ula/timing.ts";
import { SCREEN_SIZE } from "../../cores/video/spectrum-ula/ula.ts";
import type { Device } from "../../src/emu/device.ts";

/** The Spectrum's CPU. */
export class ContendedZ80 extends Z80 {
  /** A bit for each quarter of the address space that the ULA shares. */
  contendedPages = 0b0010;
  /** Called with the T-state, before a write that may be to the screen. */
  beforeScreenWrite: (state: number) => void = () => {};
  private readonly delays: Uint8Array;
  /** The T-state of the frame in which the slice began. */
  private sliceState = 0;

  constructor(
    parent: Device,
    private readonly timing: UlaTiming,
  ) {
    super(parent, { tag: "maincpu", divider: timing.divider, portBits: 16 });
    this.delays = contentionDelays(timing);
  }

  override fetchOpcode(): number {
    if (this.isContended(this.pc)) this.contend();
    return super.fetchOpcode();
  }

  override read(address: number): number {
    if (this.isContended(address)) this.contend();
    return super.read(address);
  }

  override write(address: number, data: number): void {
    if (this.isContended(address)) {
      this.contend();
      if ((address & 0x3fff) < SCREEN_SIZE) this.beforeScreenWrite(this.sliceState + this.elapsed);
    }
    super.write(address, data);
  }

  override idle(address: number, count: number): void {
    if (!this.isContended(address)) this.elapsed += count;
    else {
      for (let left = count; left > 0; left--) {
        this.contend();
        this.elapsed++;
      }
    }
  }

  /** The bus is read in the last T-state. */
  override input(port: number): number {
    this.idle(port, 1);
    this.holdPort(port);
    const data = this.io.read8(port);
    this.elapsed++;
    return data;
  }

  /** The data is on the bus from the second T-state. */
  override output(port: number, data: number): void {
    this.idle(port, 1);
    this.io.write8(port, data);
    this.holdPort(port);
    this.elapsed++;
  }

  protected override beginSlice(): void {
    this.sliceState = (this.base - this.machine.screen.frameEndTime / this.timing.divider) | 0;
  }

  /** Contention makes the rounds of a loop unequal. */
  protected override skipIdleLoop(): void {}

  protected override sleep(): void {
    if (this.isContended(this.pc)) {
      this.contend();
      this.skipFetches(1);
    } else super.sleep();
  }

  private isContended(address: number): boolean {
    return ((this.contendedPages >> (address >> 14)) & 1) !== 0;
  }

  private contend(): void {
    this.elapsed += this.delays[this.sliceState + this.elapsed];
  }

  /** From a port cycle's second T-state to the start of its last. The ULA's own port waits once, at any address. */
  private holdPort(port: number): void {
    if ((port & 1) === 0) {
      this.contend();
      this.elapsed += 2;
    } else {
      this.idle(port, 2);
      if (this.isContended(port)) this.contend();
    }
  }
}
