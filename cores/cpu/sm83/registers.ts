/** The SM83's registers, and how the debugger sees them. */
import type { Device } from "../../../src/emu/device.ts";
import { RegisterPairs } from "../register-pairs.ts";
import { type Flags, HALF_CARRY } from "./arithmetic.ts";

const LISTED = ["pc", "sp", "a", "f", "b", "c", "d", "e", "h", "l"] as const;
/** MAME lacks these. */
const PAIRS = ["af", "bc", "de", "hl"] as const;

/** The flags are kept in pieces, and `f` puts them together. */
export abstract class Sm83Registers extends RegisterPairs implements Flags {
  a = 0;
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

  get f(): number {
    const zero = this.result === 0 ? 0x80 : 0;
    return zero | (this.subtracted << 6) | ((this.halfCarries & HALF_CARRY) << 1) | (this.carry << 4);
  }

  set f(value: number) {
    this.result = ~value & 0x80;
    this.subtracted = (value >> 6) & 1;
    this.halfCarries = value >> 1;
    this.carry = (value >> 4) & 1;
  }

  get af(): number {
    return (this.a << 8) | this.f;
  }

  set af(value: number) {
    this.a = value >> 8;
    this.f = value & 0xff;
  }

  get flagsText(): string {
    return [..."ZNHC"].map((letter, i) => (this.f & (0x80 >> i) ? letter : ".")).join("");
  }
}
