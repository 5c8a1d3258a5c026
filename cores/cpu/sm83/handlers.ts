/** Turns each row of the opcode tables into a function. */
import type { Opcode } from "../../../src/emu/opcode-table.ts";
import { lazyHandlers, specialise } from "../../../src/emu/specialise.ts";
import { addOffset, addWords, BINARY, testBit, UNARY } from "./arithmetic.ts";
import { bitOpcode, mainOpcode } from "./opcodes.ts";

type Handler = (cpu: unknown) => void;

function build({ syntax, glue }: Opcode): Handler {
  const parts = { ...BINARY, ...UNARY, addOffset, addWords, testBit, bitHandlers };
  return specialise(`sm83_${syntax.replace(/\W+/g, "_")}`, { glue, parts });
}

const bitHandlers: Handler[] = lazyHandlers(256, (opcode) => build(bitOpcode(opcode)));

/** Each opcode's work after its first byte has been fetched. */
export const handlers: Handler[] = lazyHandlers(256, (opcode) => build(mainOpcode(opcode)));
