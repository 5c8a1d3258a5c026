/**
 * Mapper 1, Nintendo's MMC1B. Five writes shift a value in, and the last one's address picks its register:
 * control at $8000, patterns at $A000 and $C000, program at $E000.
 *
 * Boards with 8 KB of patterns use the spare pattern bits for more ROM and RAM. Only the first pattern register is
 * followed for that, as programs must keep the two alike.
 */
import type { Device } from "../../../src/emu/device.ts";
import { HORIZONTAL, SINGLE, VERTICAL } from "./cartridge.ts";
import { KB, Mapper, type MapperOptions } from "./mapper.ts";

const Register = { CONTROL: 0, LOW_PATTERNS: 1, HIGH_PATTERNS: 2, PROGRAM: 3 } as const;
const Control = { MIRRORING: 0x03, FIX_LAST: 0x04, SPLIT_PROGRAM: 0x08, SPLIT_PATTERNS: 0x10 } as const;
const MIRRORINGS = [...SINGLE, VERTICAL, HORIZONTAL];
const RESTART = 0x80;
const RAM_OFF = 0x10;
/** A marker that reaches bit 0 after four shifts. */
const EMPTY = 0x10;

/** The SxROM boards. */
export class Mmc1 extends Mapper {
  private readonly values = Uint8Array.of(Control.SPLIT_PROGRAM | Control.FIX_LAST, 0, 0, 0);
  private shifter = EMPTY;
  private lastWrite = 0;

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("values", "shifter", "lastWrite");
  }

  protected write(address: number, data: number): void {
    const isRepeat = this.cpu.cycles === this.lastWrite + 1;
    this.lastWrite = this.cpu.cycles;
    if (data & RESTART) {
      this.shifter = EMPTY;
      this.values[Register.CONTROL] |= Control.SPLIT_PROGRAM | Control.FIX_LAST;
    } else if (!isRepeat) {
      const isFull = (this.shifter & 1) !== 0;
      const shifted = (this.shifter >> 1) | ((data & 1) << 4);
      if (isFull) this.values[(address >> 13) & 3] = shifted;
      this.shifter = isFull ? EMPTY : shifted;
    }
  }

  protected remap(): void {
    const control = this.values[Register.CONTROL];
    const low = this.values[Register.LOW_PATTERNS];
    const isSplit = (control & Control.SPLIT_PATTERNS) !== 0;
    this.selectMirroring(MIRRORINGS[control & Control.MIRRORING]);
    this.selectPatterns(0x0000, 4 * KB, isSplit ? low : low & ~1);
    this.selectPatterns(0x1000, 4 * KB, isSplit ? this.values[Register.HIGH_PATTERNS] : low | 1);
    this.remapProgram(control, this.patterns.bytes.length > 8 * KB ? 0 : low);
  }

  private remapProgram(control: number, spare: number): void {
    const isLarge = this.program.bytes.length > 256 * KB;
    const half = isLarge ? spare & 0x10 : 0;
    const bank = this.values[Register.PROGRAM] & 0x0f;
    let first = bank & ~1;
    let second = bank | 1;
    if (control & Control.SPLIT_PROGRAM) {
      first = control & Control.FIX_LAST ? bank : 0;
      second = control & Control.FIX_LAST ? 0x0f : bank;
    }
    this.selectProgram(0x8000, 16 * KB, half | first);
    this.selectProgram(0xc000, 16 * KB, half | second);

    const isOff = ((this.values[Register.PROGRAM] | (isLarge ? 0 : spare)) & RAM_OFF) !== 0;
    const ramBank = this.cartridge.workRamSize > 16 * KB ? (spare >> 2) & 3 : (spare >> 3) & 1;
    this.workWindow.select(isOff ? undefined : this.workRam, ramBank);
  }
}
