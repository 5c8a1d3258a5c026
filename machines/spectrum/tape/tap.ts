/** The .tap format: the ROM's blocks, each after its length. */
import { UserError } from "../../../src/common/errors.ts";
import type { Tape } from "../../../src/emu/cassette.ts";
import { burstsOf, PulseWriter } from "./pulses.ts";

/** Milliseconds between blocks. */
export const STANDARD_PAUSE = 1000;

/** The blocks, and how many bytes the last one lacks. */
function blocksOf(bytes: Uint8Array): { blocks: Uint8Array[]; lacking: number } {
  const blocks: Uint8Array[] = [];
  let at = 0;
  while (at < bytes.length) {
    const end = at + 2 + (bytes[at] | (bytes[at + 1] << 8));
    if (end > at + 2) blocks.push(bytes.subarray(at + 2, end));
    at = end;
  }
  return { blocks, lacking: at - bytes.length };
}

/** Whether a file is whole blocks, of which the first has the right checksum. The format has no signature. */
export function isTap(bytes: Uint8Array): boolean {
  const { blocks, lacking } = blocksOf(bytes);
  return lacking === 0 && blocks[0]?.length > 2 && blocks[0].reduce((sum, byte) => sum ^ byte) === 0;
}

/** The tape in a file. One that is cut short plays as far as it goes. */
export function readTap(bytes: Uint8Array, warn: (message: string) => void): Tape {
  const { blocks, lacking } = blocksOf(bytes);
  if (lacking > 0 && blocks.length <= 1) throw new UserError("it is not a tape: not even its first block is whole");
  if (lacking > 0) warn(`its last block lacks ${lacking} bytes`);
  const writer = new PulseWriter();
  for (const block of blocks) {
    writer.standardBlock(block);
    writer.pause(STANDARD_PAUSE);
  }
  return writer.tape;
}

/** A block after its length. */
export function withLength(block: Uint8Array): Uint8Array {
  return Buffer.concat([Uint8Array.of(block.length, block.length >> 8), block]);
}

/** A file with a recording's blocks added. A block that was cut short is padded, so that it swallows none of them. */
export function extendTap(
  bytes: Uint8Array,
  { recording, warn }: { recording: Tape; warn: (message: string) => void },
): Uint8Array {
  const bursts = [...burstsOf(recording.edges)];
  if (bursts.some(({ block }) => !block))
    warn("part of the recording is not in the ROM's format, and needs a .tzx, .wav or .flac tape");
  const blocks = bursts.flatMap(({ block }) => (block ? [withLength(block)] : []));
  return Buffer.concat([bytes, new Uint8Array(blocksOf(bytes).lacking), ...blocks]);
}
