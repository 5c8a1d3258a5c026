/** The symbols that every machine and every CPU has. They need no debugger. */
import type { Register } from "../../emu/device.ts";
import type { Machine } from "../../emu/machine.ts";
import type { Processor } from "../../emu/processor.ts";
import { type FunctionSymbol, SymbolTable, type ValueSymbol } from "./symbol-table.ts";

const TEMPORARIES = 10;

function fixed(name: string, count: number, call: FunctionSymbol["call"]): FunctionSymbol {
  return { name, minParameters: count, maxParameters: count, call };
}

const FUNCTIONS: readonly FunctionSymbol[] = [
  fixed("min", 2, ([a, b]) => (a - b < 0n ? a : b)),
  fixed("max", 2, ([a, b]) => (a - b > 0n ? a : b)),
  fixed("if", 3, ([condition, whenTrue, whenFalse]) => (condition ? whenTrue : whenFalse)),
  fixed("abs", 1, ([value]) => (BigInt.asIntN(64, value) < 0n ? -value : value)),
  {
    name: "bit",
    minParameters: 2,
    maxParameters: 3,
    call: ([value, lowest, width = 1n]) => BigInt.asUintN(Math.min(Number(width), 64), value >> (lowest & 63n)),
  },
  ...[8, 16, 32].map((bits) => fixed(`s${bits}`, 1, ([value]) => BigInt.asIntN(bits, value))),
];

/** A read-only symbol for a whole number that is not negative. */
export function readOnly(name: string, get: () => number): ValueSymbol {
  return { name, get: () => BigInt(get()) };
}

/** A new table of the functions, `temp0` to `temp9`, `beamx`, `beamy` and `frame`. */
export function machineSymbols({ root, screen }: Machine): SymbolTable {
  const table = new SymbolTable(root);
  for (const entry of FUNCTIONS) table.add(entry);
  for (let i = 0; i < TEMPORARIES; i++) table.addVariable(`temp${i}`);
  table.add(readOnly("beamx", () => screen.beamX));
  table.add(readOnly("beamy", () => screen.beamY));
  table.add(readOnly("frame", () => screen.frame));
  return table;
}

/** The symbol for one of a CPU's registers. */
export function registerSymbol({ machine }: Processor, register: Register): ValueSymbol {
  const set = (value: bigint): void => {
    register.set?.(Number(BigInt.asUintN(register.bits, value)));
    machine.wasEdited.emit();
  };
  return {
    name: register.name.toLowerCase(),
    format: `%0${Math.ceil(register.bits / 4)}X`,
    get: () => BigInt(register.get() >>> 0),
    set: register.set && set,
  };
}

/** A new table of a CPU's registers and cycle counts. Memory accessors use that CPU's spaces. */
export function processorSymbols(processor: Processor, parent = machineSymbols(processor.machine)): SymbolTable {
  const table = new SymbolTable(processor, parent);
  table.add(readOnly("cycles", () => Math.max(0, processor.limit - processor.elapsed)));
  table.add(readOnly("totalcycles", () => processor.cycles));
  for (const register of processor.registers) table.add(registerSymbol(processor, register));
  return table;
}
