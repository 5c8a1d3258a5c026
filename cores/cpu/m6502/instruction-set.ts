/** The 6502's disassembler and assembler, in MAME's syntax. */
import { UserError } from "../../../src/common/errors.ts";
import type { Disassembly, InstructionSet, Statement } from "../../../src/emu/instruction-set.ts";
import { MODES, type Mode, OPCODES } from "./opcodes.ts";

const FLOWS: Record<string, Disassembly["flow"]> = { jsr: "call", rts: "return", rti: "return", jmp: "jump" };

/** How each form of operand is recognised, and the modes that it can mean, the shortest first. */
const FORMS: [RegExp, Mode[]][] = [
  [/^()$/, ["imp", "acc"]],
  [/^a()$/i, ["acc"]],
  [/^#(.+)$/, ["imm"]],
  [/^\((.+),\s*x\s*\)$/i, ["izx"]],
  [/^\(([^()]+)\)\s*,\s*y$/i, ["izy"]],
  [/^\(([^()]+)\)$/, ["ind"]],
  [/^(.+),\s*x$/i, ["zpx", "abx"]],
  [/^(.+),\s*y$/i, ["zpy", "aby"]],
  [/^(.+)$/, ["rel", "zpg", "abs"]],
];

/** Opcodes by mnemonic and mode: the documented one, where there is a choice. */
const ENCODINGS = new Map<string, Map<Mode, number>>();
for (const [code, { mnemonic, mode, documented }] of OPCODES.entries()) {
  const modes = ENCODINGS.get(mnemonic) ?? new Map<Mode, number>();
  ENCODINGS.set(mnemonic, documented || !modes.has(mode) ? modes.set(mode, code) : modes);
}

function disassemble(address: number, peek: (address: number) => number): Disassembly {
  const { mnemonic, mode } = OPCODES[peek(address)];
  const { syntax, size } = MODES[mode];
  const length = 1 + size;
  if (size === 0) return { text: `${mnemonic} ${syntax}`.trim(), length, flow: FLOWS[mnemonic] };

  const low = peek((address + 1) & 0xffff);
  const isBranch = mode === "rel";
  const stored = size === 2 ? low | (peek((address + 2) & 0xffff) << 8) : low;
  const value = isBranch ? (address + length + ((low << 24) >> 24)) & 0xffff : stored;
  const number = `$${value.toString(16).padStart(isBranch ? 4 : 2 * size, "0")}`;
  return {
    text: `${mnemonic} ${syntax.replace("%", () => number)}`,
    length,
    flow: isBranch ? "jump" : FLOWS[mnemonic],
    conditional: isBranch,
    operand: mode === "imm" ? undefined : { address: value, text: number },
  };
}

function encodeOperand(statement: Statement, { mode, value }: { mode: Mode; value: number }): number[] {
  const { size } = MODES[mode];
  if (mode === "rel") {
    const distance = ((value - statement.address - 2) << 16) >> 16;
    if (distance < -0x80 || distance > 0x7f) statement.outOfRange("the branch is too far");
    return [distance & 0xff];
  }
  const lowest = mode === "imm" ? -0x80 : 0;
  if (value < lowest || value >= 256 ** size) statement.outOfRange(`${statement.operands} is out of range`);
  return [value & 0xff, (value >> 8) & 0xff].slice(0, size);
}

function assemble(statement: Statement): number[] {
  const { mnemonic, operands } = statement;
  const encodings = ENCODINGS.get(mnemonic);
  if (!encodings) throw new UserError(`there is no instruction ${mnemonic}`);
  for (const [pattern, candidates] of FORMS) {
    const expression = pattern.exec(operands)?.[1].trim();
    const modes = candidates.filter((mode) => encodings.has(mode));
    if (expression === undefined || modes.length === 0) continue;
    const value = expression ? statement.evaluate(expression) : 0;
    // Four digits ask for the long form, as the disassembler writes it.
    const isShort = value >= 0 && value <= 0xff && !/^\$[\da-f]{4}$/i.test(expression);
    const mode = modes[isShort ? 0 : modes.length - 1];
    return [encodings.get(mode) as number, ...encodeOperand(statement, { mode, value })];
  }
  throw new UserError(operands ? `${mnemonic} cannot take "${operands}"` : `${mnemonic} needs an operand`);
}

/** For the debugger and the assembler. */
export const M6502_INSTRUCTIONS: InstructionSet = {
  bigEndian: false,
  maxLength: 3,
  alignment: 1,
  disassemble,
  assemble,
};
