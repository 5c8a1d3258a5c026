/** Turns the opcode table's glue into one small function an opcode. */
import type { Opcode } from "../../../src/emu/opcode-table.ts";
import { type Handler, lazyHandlers, specialise } from "../../../src/emu/specialise.ts";
import * as arithmetic from "./arithmetic.ts";
import * as blocks from "./blocks.ts";
import { bitOpcode, extendedOpcode, mainOpcode } from "./opcodes.ts";
import { CARRY, PARITY, PREFIX_IX, PREFIX_IY, SIGN, type Z80Registers, ZERO } from "./registers.ts";
import * as transfers from "./transfers.ts";

const PARTS = { ...arithmetic, ...blocks, ...transfers, CARRY, PARITY, SIGN, ZERO, PREFIX_IX, PREFIX_IY };

function handlersOf(decode: (opcode: number) => Opcode): (cpu: Z80Registers) => Handler[] {
  return lazyHandlers((opcode) => {
    const { syntax, glue } = decode(opcode);
    return specialise(`z80_${syntax}`, { glue, parts: PARTS });
  });
}

/** The handlers for opcodes with no prefix, and after each prefix. */
export const TABLES = {
  main: handlersOf((opcode) => mainOpcode(opcode, "hl")),
  ix: handlersOf((opcode) => mainOpcode(opcode, "ix")),
  iy: handlersOf((opcode) => mainOpcode(opcode, "iy")),
  bit: handlersOf((opcode) => bitOpcode(opcode, "hl")),
  indexedBit: handlersOf((opcode) => bitOpcode(opcode, "ix")),
  extended: handlersOf(extendedOpcode),
};
