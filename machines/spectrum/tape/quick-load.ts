/**
 * Loads a block at once, when the ROM's own routine is asked for one that is in the ROM's own timing. Any other loader
 * or block gets the tape as it plays. Sinclair's ROMs and OpenSE have the routine at the same addresses.
 */
import { CARRY, ZERO } from "../../../cores/cpu/z80/registers.ts";
import type { Z80 } from "../../../cores/cpu/z80/z80.ts";
import type { Cassette, Tape } from "../../../src/emu/cassette.ts";
import { burstsOf, TAPE_CLOCK } from "./pulses.ts";

/** PC during the first read of the port in LD-BYTES, which by then has put A and F in AF'. */
export const FIRST_POLL = 0x0564;
/** Its last two instructions, which set the carry if A is zero. */
const VERDICT = 0x05e0;
const VERDICT_CODE = [0xfe, 0x01, 0xc9];

/**
 * Does the routine's work, if it can: IX and DE say where and how much, and A' which kind of block. Returns what the
 * port is to read as, which is the block's checksum.
 */
export function quickLoad(cpu: Z80, { cassette, tape }: { cassette: Cassette; tape: Tape }): number | undefined {
  const { machine, program } = cpu;
  const isPlainLoad = (cpu.af2 & (CARRY | ZERO)) === CARRY;
  if (!isPlainLoad || VERDICT_CODE.some((byte, at) => program.peek(VERDICT + at) !== byte)) return undefined;
  const place = cassette.position * machine.crystal;
  const from = tape.edges.findLastIndex((edge) => edge < place) + 1;
  const burst = burstsOf(tape.edges, { from, unit: TAPE_CLOCK / machine.crystal }).next().value;
  if (!burst?.block) return undefined;
  const { block, end } = burst;
  machine.synchronize();
  cassette.seek((end + 1) / machine.crystal);
  cpu.pc = VERDICT;
  if (block[0] !== cpu.af2 >> 8) return 1;
  const data = block.subarray(1, 1 + cpu.de);
  const isWhole = block.length >= cpu.de + 2;
  cpu.h = block.subarray(0, cpu.de + 2).reduce((sum, byte) => sum ^ byte);
  for (const [offset, byte] of data.entries()) program.write8((cpu.ix + offset) & 0xffff, byte);
  cpu.ix = (cpu.ix + data.length) & 0xffff;
  cpu.de -= data.length;
  return isWhole ? cpu.h : 1;
}
