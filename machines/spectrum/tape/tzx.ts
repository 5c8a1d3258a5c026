/** The .tzx format, version 1.20: blocks that describe any loader's pulses. Numbers are little-endian. */

import { UserError } from "../../../src/common/errors.ts";
import { zlib } from "../../../src/common/runtime.ts";
import { hex } from "../../../src/common/text.ts";
import type { Tape } from "../../../src/emu/cassette.ts";
import { bitsOf, burstsOf, PulseWriter, TAPE_CLOCK } from "./pulses.ts";
import { STANDARD_PAUSE, withLength } from "./tap.ts";

const SIGNATURE = "ZXTape!\x1a";
const HEADER = Buffer.from(`${SIGNATURE}\x01\x14`, "latin1");

const Id = {
  ...{ STANDARD: 0x10, TURBO: 0x11, TONE: 0x12, PULSES: 0x13, DATA: 0x14, SAMPLES: 0x15, CSW: 0x18, SYMBOLS: 0x19 },
  ...{ PAUSE: 0x20, JUMP: 0x23, LOOP: 0x24, LOOP_END: 0x25, CALL: 0x26, RETURN: 0x27, LEVEL: 0x2b },
} as const;

/** A block's fixed size; then where its count is, how many bytes that has, and the size of what it counts. */
type Layout = readonly [size: number, countAt?: number, countSize?: number, unit?: number];
const LAYOUTS: Readonly<Record<number, Layout>> = {
  ...{ 16: [4, 2, 2], 17: [18, 15, 3], 18: [4], 19: [1, 0, 1, 2], 20: [10, 7, 3], 21: [8, 5, 3] },
  ...{ 32: [2], 33: [1, 0, 1], 34: [0], 35: [2], 36: [2], 37: [0], 38: [2, 0, 2, 2], 39: [0] },
  ...{ 40: [2, 0, 2], 48: [1, 0, 1], 49: [2, 1, 1], 50: [2, 0, 2], 51: [1, 0, 1, 3], 52: [8] },
  ...{ 53: [20, 16, 4], 64: [4, 1, 3], 90: [9] },
};
/** Every other block starts with its length. */
const SELF_SIZED: Layout = [4, 0, 4];

/** Jumps and loops can go on for ever, so there is a limit to the blocks and symbols that are played. */
const MOST_STEPS = 1 << 22;
const LARGEST_CSW = 32 << 20;

interface Block {
  id: number;
  body: Buffer;
}

/** Whether a file has the signature. */
export function isTzx(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

/** The whole blocks, and the file up to their end. */
function blocksOf(bytes: Uint8Array): { blocks: Block[]; whole: Uint8Array } {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const blocks: Block[] = [];
  let at = HEADER.length;
  while (at < file.length) {
    const [size, countAt = 0, countSize = 0, unit = 1] = LAYOUTS[file[at]] ?? SELF_SIZED;
    if (at + 1 + size > file.length) break;
    const end = at + 1 + size + (countSize && unit * file.readUIntLE(at + 1 + countAt, countSize));
    if (end > file.length) break;
    blocks.push({ id: file[at], body: file.subarray(at + 1, end) });
    at = end;
  }
  return { blocks, whole: bytes.subarray(0, at) };
}

function wordsOf(bytes: Buffer, count = bytes.length >> 1): number[] {
  return Array.from({ length: count }, (_, index) => bytes.readUInt16LE(2 * index));
}

/** Turns blocks into pulses. */
class Player extends PulseWriter {
  private steps = 0;

  /** Plays from a block to the end, or to the end of the loop or call that it is in. Returns where that was. */
  play(blocks: readonly Block[], { from, depth }: { from: number; depth: number }): number {
    if (depth > 2) throw new UserError("its loops or calls are nested");
    for (let index = from; index >= 0 && index < blocks.length; index++) {
      this.step();
      const { id, body } = blocks[index];
      const start = index;
      if ((id === Id.LOOP_END || id === Id.RETURN) && depth > 0) return index;
      if (id === Id.JUMP) index += body.readInt16LE(0) - 1;
      else if (id === Id.LOOP) {
        for (let left = body.readUInt16LE(0); left > 0; left--)
          index = this.play(blocks, { from: start + 1, depth: depth + 1 });
      } else if (id === Id.CALL) {
        for (let at = 2; at < body.length; at += 2)
          this.play(blocks, { from: start + body.readInt16LE(at), depth: depth + 1 });
      } else this.sound(blocks[index]);
    }
    return blocks.length;
  }

  private step(count = 1): void {
    this.steps += count;
    if (this.steps > MOST_STEPS) throw new UserError(`it does not end within ${MOST_STEPS} blocks and symbols`);
  }

  private sound({ id, body }: Block): void {
    const word = (at: number): number => body.readUInt16LE(at);
    switch (id) {
      case Id.STANDARD:
        this.standardBlock(body.subarray(4));
        this.pause(word(0));
        break;
      case Id.TURBO:
        this.tone(word(0), word(10));
        this.pulse(word(2));
        this.pulse(word(4));
        this.data(body.subarray(18), { pulses: [word(6), word(8)], lastBits: body[12] });
        this.pause(word(13));
        break;
      case Id.TONE:
        this.tone(word(0), word(2));
        break;
      case Id.PULSES:
        for (const length of wordsOf(body.subarray(1))) this.pulse(length);
        break;
      case Id.DATA:
        this.data(body.subarray(10), { pulses: [word(0), word(2)], lastBits: body[4] });
        this.pause(word(5));
        break;
      case Id.SAMPLES:
        this.step(body.length >> 3);
        for (const bit of bitsOf(body.subarray(8), body[4])) {
          this.setLevel(bit === 1);
          this.hold(word(0));
        }
        this.pause(word(2));
        break;
      case Id.CSW:
        this.runLengths(body.subarray(4));
        this.pause(word(4));
        break;
      case Id.SYMBOLS:
        this.symbols(body.subarray(4));
        this.pause(word(4));
        break;
      case Id.PAUSE:
        // A pause of nothing asks for the tape to be stopped, which the deck does when the loader stops listening.
        this.pause(word(0) || 2 * STANDARD_PAUSE);
        break;
      case Id.LEVEL:
        // The level is that of the next pulse, which starts by turning it over.
        this.setLevel(body[4] === 0);
        break;
    }
  }

  /** A CSW recording: each pulse's length in samples, as a byte, or as four after a zero. */
  private runLengths(body: Buffer): void {
    const sample = TAPE_CLOCK / Math.max(1, body.readUIntLE(2, 3));
    const runs =
      body[5] === 2 ? zlib().inflateSync(body.subarray(10), { maxOutputLength: LARGEST_CSW }) : body.subarray(10);
    this.step(body.length >> 3);
    for (let at = 0; at < runs.length; at += runs[at] ? 1 : 5)
      this.pulse(sample * (runs[at] || runs.readUInt32LE(at + 1)));
  }

  /** A generalised block: a leader of repeated symbols, then data, each with an alphabet of symbols made of pulses. */
  private symbols(body: Buffer): void {
    let at = 14;
    for (const header of [2, 8]) {
      const count = body.readUInt32LE(header);
      if (count === 0) continue;
      const [size, letters] = [1 + 2 * body[header + 4], body[header + 5] || 256];
      const alphabet = body.subarray(at, at + size * letters);
      const play = (letter: number): void => this.symbol(alphabet.subarray(letter * size, (letter + 1) * size));
      at += size * letters;
      if (header === 2) {
        for (let i = 0; i < count; i++, at += 3) for (let n = body.readUInt16LE(at + 1); n > 0; n--) play(body[at]);
        continue;
      }
      const width = Math.ceil(Math.log2(letters));
      for (let i = 0, bit = 8 * at; i < count; i++) {
        let letter = 0;
        for (let n = 0; n < width; n++, bit++)
          letter = (letter << 1) | ((body.readUInt8(bit >> 3) >> (7 - (bit & 7))) & 1);
        play(letter);
      }
    }
  }

  /** Its first byte says how it begins: with an edge, without one, low or high. */
  private symbol(definition: Buffer): void {
    this.step();
    const start = definition.readUInt8(0) & 3;
    for (const [index, length] of wordsOf(definition.subarray(1)).entries()) {
      if (length === 0) return;
      if (index > 0 || start === 0) this.pulse(0);
      else if (start > 1) this.setLevel(start === 3);
      this.hold(length);
    }
  }
}

/** The tape in a file. One that is cut short plays as far as its blocks are whole. */
export function readTzx(bytes: Uint8Array, warn: (message: string) => void): Tape {
  if (!isTzx(bytes) || bytes.length < HEADER.length) throw new UserError("it does not start as a .tzx file does");
  const { blocks, whole } = blocksOf(bytes);
  if (whole.length < bytes.length) warn(`its last block, of type ${hex(bytes[whole.length], 2)}, is cut short`);
  const player = new Player();
  try {
    player.play(blocks, { from: 0, depth: 0 });
  } catch (error) {
    throw error instanceof UserError ? error : new UserError("one of its blocks is damaged");
  }
  // A last block may have no pause, and its last pulse needs an end.
  if (player.tape.length > 0) player.pause(100);
  return player.tape;
}

function words(values: readonly number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value & 0xff, value >> 8]));
}

/** A file with a recording added after its whole blocks. What is not in the ROM's format is kept pulse for pulse. */
export function extendTzx(bytes: Uint8Array, { recording }: { recording: Tape }): Uint8Array {
  const { whole } = blocksOf(bytes);
  const parts = [bytes.length < HEADER.length ? HEADER : whole];
  for (const { pulses, block } of burstsOf(recording.edges)) {
    if (block) parts.push(Uint8Array.of(Id.STANDARD), words([STANDARD_PAUSE]), withLength(block));
    else {
      for (let at = 0; at < pulses.length; at += 0xff) {
        const some = pulses.slice(at, at + 0xff);
        parts.push(Uint8Array.of(Id.PULSES, some.length), words(some));
      }
      parts.push(Uint8Array.of(Id.PAUSE), words([STANDARD_PAUSE]));
    }
  }
  return Buffer.concat([...parts, bytes.subarray(whole.length)]);
}
