/** Turns the opcode table's glue into one small function an opcode. */
import type { Opcode } from "../../../src/emu/opcode-table.ts";
import { lazyHandlers, specialise } from "../../../src/emu/specialise.ts";
import * as arithmetic from "./arithmetic.ts";
import * as blocks from "./blocks.ts";
import { bitOpcode, extendedOpcode, mainOpcode } from "./opcodes.ts";
import { CARRY, PARITY, PREFIX_IX, PREFIX_IY, SIGN, type Z80Registers, ZERO } from "./registers.ts";
import * as transfers from "./transfers.ts";

function handlersOf(decode: (opcode: number) => Opcode): ((cpu: Z80Registers) => void)[] {
  return lazyHandlers(256, (opcode) => {
    const { syntax, glue } = decode(opcode);
    return specialise(`z80_${syntax.replace(/\W/g, "_")}`, { glue, parts: PARTS });
  });
}

/** For opcodes with no prefix. */
export const HANDLERS = handlersOf((opcode) => mainOpcode(opcode, "hl"));

const PARTS: Record<string, unknown> = {
  ...arithmetic,
  ...blocks,
  ...transfers,
  ...{ CARRY, PARITY, SIGN, ZERO, PREFIX_IX, PREFIX_IY },
  IX_HANDLERS: handlersOf((opcode) => mainOpcode(opcode, "ix")),
  IY_HANDLERS: handlersOf((opcode) => mainOpcode(opcode, "iy")),
  BIT_HANDLERS: handlersOf((opcode) => bitOpcode(opcode, "hl")),
  INDEXED_BIT_HANDLERS: handlersOf((opcode) => bitOpcode(opcode, "ix")),
  EXTENDED_HANDLERS: handlersOf(extendedOpcode),
};
