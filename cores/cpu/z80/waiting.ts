/** The instructions that a waiting loop may hold. They write no memory, use no port and change only AF, BC, DE and HL. */
import type { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { bitOpcode, mainOpcode } from "./opcodes.ts";

const BIT_PREFIX = 0xcb;
/** A conditional call or return is among them only while it is not taken. */
const ONLY_READS = /^(?:nop|cpl|r[lr]c?a|(?:ld|inc|dec) [a-ehl]|add a|(?:sub|and|xor|or|cp|bit|jp|jr|ret) |call \w+,)/;

/** By opcode, with the prefixed ones after the others. Each is worked out when it is first met. */
const verdicts: (boolean | undefined)[] = new Array(0x200).fill(undefined);

/** Whether the instruction at an address may be part of a waiting loop. */
export function onlyReads(program: AddressSpace, address: number): boolean {
  const first = program.peek(address);
  const index = first === BIT_PREFIX ? 0x100 | program.peek(address + 1) : first;
  verdicts[index] ??= ONLY_READS.test((index > 0xff ? bitOpcode : mainOpcode)(index & 0xff, "hl").syntax);
  return verdicts[index];
}
