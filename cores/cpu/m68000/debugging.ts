/** The 68000's registers, as MAME's debugger and GDB know them. */
import type { Register } from "../../../src/emu/device.ts";
import type { GdbTarget } from "../../../src/emu/processor.ts";
import { ADDRESS_MASK, SP } from "./layout.ts";
import type { M68000 } from "./m68000.ts";

/** GDB's description. */
export const GDB_TARGET: GdbTarget = {
  architecture: "m68k:68000",
  feature: "org.gnu.gdb.m68k.core",
  registers: [
    ..."d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5".split(" ").map((name) => [name, 32, name.toUpperCase()] as const),
    ["fp", 32, "A6"],
    ["sp", 32, "A7"],
    ["ps", 32, "SR"],
    ["pc", 32, "PC"],
  ],
};

/** MAME's list. */
export function registersOf(cpu: M68000): Register[] {
  const field = (name: string, key: "pc" | "sr" | "ir" | "irc", bits = 16): Register => ({
    name,
    bits,
    get: () => cpu[key],
    set(value) {
      cpu[key] = value & (2 ** bits - 1);
    },
  });
  // Of the two stack pointers, the one that is not in use is not among the sixteen.
  const long = (name: string, index: number, isInUse = (): boolean => true): Register => ({
    name,
    bits: 32,
    get: () => (isInUse() ? cpu.r[index] : cpu.otherStack) >>> 0,
    set(value) {
      if (isInUse()) cpu.r[index] = value;
      else cpu.otherStack = value | 0;
    },
  });
  return [
    field("PC", "pc", 24),
    field("SR", "sr"),
    long("SP", SP),
    long("USP", SP, () => !cpu.supervisor),
    long("SSP", SP, () => cpu.supervisor),
    ...Array.from(cpu.r, (_, index) => long(`${"DA"[index >> 3]}${index & 7}`, index)),
    field("IR", "ir"),
    { name: "PREF_ADDR", bits: 24, get: () => cpu.fetchAddress & ADDRESS_MASK },
    field("PREF_DATA", "irc"),
  ];
}
