/** Addresses that the user sets aside for a program to print through, or to end the test with. */
import { explaining, UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import type { Machine } from "../../emu/machine.ts";
import { compileExpression } from "../symbols.ts";

/**
 * Tells of each byte written to an address, which still reaches whatever is there. The address is a debugger
 * expression, after `io:` for an I/O port.
 */
export function watchPort(machine: Machine, { port, onByte }: { port: string; onByte: (byte: number) => void }): void {
  const isIo = /^io:/i.test(port);
  const space = machine.processors[0].spaces.get(isIo ? "io" : "program");
  if (!space) throw new UserError(`${machine.system.name} has no I/O ports`);
  const value = explaining(`the port ${port}`, () =>
    compileExpression(machine, isIo ? port.slice(3) : port).evaluate(),
  );
  const address = Number(value);
  if (address > space.mask) throw new UserError(`the port ${port} is past the last address, ${hex(space.mask, 2)}`);
  // A Z80 puts a register on the upper half of the address of what programs think of as an 8-bit port.
  const decoded = isIo && address <= 0xff ? 0xff : space.mask;
  for (let start = address; start <= space.mask; start += decoded + 1) {
    space.tap({ access: "write", start, end: start, callback: (_, data) => void onByte(data & 0xff) });
  }
}
