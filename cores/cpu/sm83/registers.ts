/** The SM83's registers, and how the debugger sees them. */
import type { Device } from "../../../src/emu/device.ts";
import { Processor } from "../../../src/emu/processor.ts";
import { type Flags, HALF_CARRY } from "./arithmetic.ts";

const LISTED = ["pc", "sp", "a", "f", "b", "c", "d", "e", "h", "l"] as const;
/** MAME lacks these. */
const PAIRS = ["af", "bc", "de", "hl"] as const;

/** Places in `bytes`, which are the numbers that opcodes use. */
const B = 0;
const C = 1;
const D = 2;
const E = 3;
const H = 4;
const L = 5;
export const A = 7;
/** The number that stands for `(hl)`, and as the high half of a pair for SP. */
export const AT_HL = 6;
/** The bits with which an opcode chooses a pair. */
const BC = B << 3;
const DE = D << 3;
export const HL = H << 3;

/** The flags are kept in pieces, and `f` puts them together. */
export abstract class Sm83Registers extends Processor implements Flags {
  /** With a buffer of its own, the compiler knows where the array is. */
  readonly bytes = new Uint8Array(new ArrayBuffer(8));
  sp = 0;
  pc = 0;
  result = 1;
  subtracted = 0;
  halfCarries = 0;
  carry = 0;

  constructor(parent: Device) {
    super(parent, { tag: "maincpu", type: "lr35902", name: "Sharp LR35902", divider: 1 });
    this.saves(...LISTED);
    for (const name of LISTED) this.expose(name, { bits: 8 * name.length });
    for (const name of PAIRS) this.expose(name, { bits: 16, hidden: true });
    this.alias("CURPC", { of: "PC" });
    this.alias("CURFLAGS", { of: "F" });
  }

  get a(): number {
    return this.bytes[A];
  }
  set a(value: number) {
    this.bytes[A] = value;
  }
  get b(): number {
    return this.bytes[B];
  }
  set b(value: number) {
    this.bytes[B] = value;
  }
  get c(): number {
    return this.bytes[C];
  }
  set c(value: number) {
    this.bytes[C] = value;
  }
  get d(): number {
    return this.bytes[D];
  }
  set d(value: number) {
    this.bytes[D] = value;
  }
  get e(): number {
    return this.bytes[E];
  }
  set e(value: number) {
    this.bytes[E] = value;
  }
  get h(): number {
    return this.bytes[H];
  }
  set h(value: number) {
    this.bytes[H] = value;
  }
  get l(): number {
    return this.bytes[L];
  }
  set l(value: number) {
    this.bytes[L] = value;
  }
  get bc(): number {
    return this.pair(BC);
  }
  set bc(value: number) {
    this.setPair(BC, value);
  }
  get de(): number {
    return this.pair(DE);
  }
  set de(value: number) {
    this.setPair(DE, value);
  }
  get hl(): number {
    return this.pair(HL);
  }
  set hl(value: number) {
    this.setPair(HL, value);
  }

  get f(): number {
    const zero = this.result === 0 ? 0x80 : 0;
    return zero | (this.subtracted << 6) | ((this.halfCarries & HALF_CARRY) << 1) | (this.carry << 4);
  }

  set f(value: number) {
    this.setAf((this.a << 8) | value);
  }

  get af(): number {
    return (this.a << 8) | this.f;
  }

  set af(value: number) {
    this.setAf(value);
  }

  setAf(value: number): void {
    this.bytes[A] = value >> 8;
    this.result = ~value & 0x80;
    this.subtracted = (value >> 6) & 1;
    this.halfCarries = value >> 1;
    this.carry = (value >> 4) & 1;
  }

  get flagsText(): string {
    return [..."ZNHC"].map((letter, i) => (this.f & (0x80 >> i) ? letter : ".")).join("");
  }

  /** BC, DE, HL or SP, as an opcode chooses. */
  pair(opcode: number): number {
    const high = (opcode >> 3) & 6;
    return high === AT_HL ? this.sp : (this.bytes[high] << 8) | this.bytes[high + 1];
  }

  setPair(opcode: number, value: number): void {
    const high = (opcode >> 3) & 6;
    if (high === AT_HL) this.sp = value;
    else {
      this.bytes[high] = value >> 8;
      this.bytes[high + 1] = value;
    }
  }

  /** Whether an opcode's condition is met: NZ, Z, NC or C. */
  holds(opcode: number): boolean {
    const flag = (opcode & 0x10) !== 0 ? this.carry : Number(this.result === 0);
    return flag === ((opcode >> 3) & 1);
  }
}
