/** Joins each opcode's operation and addressing mode into a function of its own. */
import { lazyHandlers, specialise } from "../../../src/emu/specialise.ts";
import { ADDRESSING, absolute, indexed, readPointer } from "./addressing.ts";
import type { M6502 } from "./m6502.ts";
import { type Mode, OPCODES, type Opcode } from "./opcodes.ts";
import { BRANCHES, COMBINED, IMPLIED, MODIFIES, READS, STORES, UNSTABLE_STORES } from "./operations.ts";

type Recipe = Parameters<typeof specialise>[1];

function branch(cpu: M6502, taken: boolean): void {
  const offset = (cpu.fetch() << 24) >> 24;
  cpu.shortBranch = false;
  if (!taken) return;
  const { pc } = cpu;
  cpu.read(pc);
  cpu.pc = indexed(cpu, pc, offset, false);
  cpu.shortBranch = (cpu.pc ^ pc) <= 0xff;
}

/** The high byte of the target is fetched last, after the pushes. */
function callSubroutine(cpu: M6502): void {
  const low = cpu.fetch();
  cpu.readStack();
  cpu.push(cpu.pc >> 8);
  cpu.push(cpu.pc & 0xff);
  cpu.pc = low | (cpu.read(cpu.pc) << 8);
}

/** The chip writes the old value back while it works out the new one. */
function readToModify(cpu: M6502, address: number): number {
  const value = cpu.read(address);
  cpu.write(address, value);
  return value;
}

/** The byte is ANDed with the base's high byte plus one, and becomes the high byte if the index crosses a page. */
function storeUnstably(cpu: M6502, mode: Mode, value: number): void {
  const base = mode === "izy" ? readPointer(cpu, cpu.fetch()) : absolute(cpu);
  const address = indexed(cpu, base, mode === "abx" ? cpu.x : cpu.y, true);
  const data = value & ((base >> 8) + 1);
  cpu.write((address ^ base) > 0xff ? (data << 8) | (address & 0xff) : address, data);
}

function recipeFor({ mnemonic, mode }: Opcode): Recipe {
  const address = ADDRESSING[mode];
  if (mnemonic === "jsr") return { glue: "callSubroutine(cpu)", parts: { callSubroutine } };
  if (mnemonic === "jmp") return { glue: "cpu.pc = address(cpu, false)", parts: { address } };
  if (mode === "rel") return { glue: "branch(cpu, test(cpu))", parts: { branch, test: BRANCHES[mnemonic] } };
  if (mode === "imp") return { glue: "cpu.read(cpu.pc); operate(cpu)", parts: { operate: IMPLIED[mnemonic] } };
  if (mode === "imm") return { glue: "use(cpu, cpu.fetch())", parts: { use: READS[mnemonic] } };
  if (mode === "acc") {
    return { glue: "cpu.read(cpu.pc); cpu.a = modify(cpu, cpu.a)", parts: { modify: MODIFIES[mnemonic] } };
  }
  if (mnemonic in READS) {
    return { glue: "use(cpu, cpu.read(address(cpu, false)))", parts: { address, use: READS[mnemonic] } };
  }
  if (mnemonic in STORES) {
    return { glue: "cpu.write(address(cpu, true), value(cpu))", parts: { address, value: STORES[mnemonic] } };
  }
  if (mnemonic in UNSTABLE_STORES) {
    const parts = { storeUnstably, mode, value: UNSTABLE_STORES[mnemonic] };
    return { glue: "storeUnstably(cpu, mode, value(cpu))", parts };
  }
  const [modify, use] = COMBINED[mnemonic] ?? [mnemonic, "nop"];
  return {
    glue: `const at = address(cpu, true), value = modify(cpu, readToModify(cpu, at));
      cpu.write(at, value); use(cpu, value)`,
    parts: { address, readToModify, modify: MODIFIES[modify], use: READS[use] },
  };
}

/** Each runs an instruction from its second cycle on. */
export const handlersFor = lazyHandlers<M6502>((code) => {
  const opcode = OPCODES[code];
  return specialise(`${opcode.mnemonic}_${opcode.mode}`, recipeFor(opcode));
});

/** For each opcode, whether it leaves memory and the stack pointer alone. */
export const ONLY_READS = OPCODES.map(
  ({ mnemonic, documented }) => documented && (mnemonic in READS || mnemonic in BRANCHES || mnemonic === "jmp"),
);
