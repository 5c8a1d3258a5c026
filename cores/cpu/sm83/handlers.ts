/** Turns each row of the opcode tables into a function. */
import type { Opcode } from "../../../src/emu/opcode-table.ts";
import { type HandlerMaker, lazyHandlers, specialise } from "../../../src/emu/specialise.ts";
import { addOffset, addWords, BINARY, testBit, UNARY } from "./arithmetic.ts";
import { bitOpcode, mainOpcode } from "./opcodes.ts";
import type { Sm83Registers } from "./registers.ts";

const PARTS = { ...BINARY, ...UNARY, addOffset, addWords, testBit };

function build({ syntax, glue }: Opcode): HandlerMaker<Sm83Registers> {
  return specialise(`sm83_${syntax}`, { glue, parts: PARTS });
}

/** Each opcode's work after its first byte has been fetched. */
export const mainHandlers = lazyHandlers((opcode) => build(mainOpcode(opcode)));
/** The same for the byte after the prefix. */
export const bitHandlers = lazyHandlers((opcode) => build(bitOpcode(opcode)));
