import { expect, test } from "bun:test";
import { deflateSync } from "node:zlib";
import { openTape } from "../../../machines/spectrum/tape/file.ts";
import { burstsOf, TAPE_CLOCK } from "../../../machines/spectrum/tape/pulses.ts";
import { UserError } from "../../../src/common/errors.ts";
import { decodeFlac, encodeFlac } from "../../../src/flac/memory.ts";
import { Random } from "../../support/random.ts";

const open = (name: string, bytes: ArrayLike<number> = [], warn = (_: string) => {}) =>
  openTape({ name, bytes: Uint8Array.from(bytes) }, { crystal: TAPE_CLOCK, warn });
const blocksOn = ({ tape }) => Array.from(burstsOf(tape.edges), ({ block }) => block && [...block]);
const word = (value: number) => [value & 0xff, value >> 8];
const tzx = (...blocks: number[][]) => [...Buffer.from("ZXTape!\x1a\x01\x14", "latin1"), ...blocks.flat()];
const sized = (id: number, body: number[]) => [id, ...word(body.length), 0, 0, ...body];

function pulsesOf(bytes: number[]) {
  const { edges } = open("a.tzx", bytes).tape;
  return edges
    .slice(1)
    .map((edge, index) => edge - edges[index])
    .filter((pulse) => pulse !== 3500);
}

const BLOCK = [0xff, 0x00, 0xa5, 0x5a];
const { tape: recording } = open("a.tap", [4, 0, ...BLOCK]);

test.each(["tap", "tzx", "wav", "flac"])("what is recorded on a .%s tape plays back, after what was there", (kind) => {
  const once = open(`a.${kind}`).extended(recording);
  expect(blocksOn(open("unnamed", open("unnamed", once).extended(recording)))).toEqual([BLOCK, BLOCK]);
});

test("a quiet, noisy, off-centre recording on one channel is read, and keeps its samples and tags", () => {
  const random = new Random(1);
  const [clean] = decodeFlac(open("a.flac").extended(recording)).channels;
  const worn = clean.map((sample, at) => 900 - (sample + (clean[at - 1] ?? 0)) / 40 + random.between(-30, 30));
  const audio = { sampleRate: 44_100, bitsPerSample: 16, channels: [new Int32Array(worn.length), worn] };
  const tags = [{ name: "TITLE", value: "Side A" }];
  const file = open("a.flac", encodeFlac(audio, { tags }));
  expect(blocksOn(file)).toEqual([BLOCK]);
  const after = decodeFlac(file.extended(recording));
  expect([Bun.hash(after.channels[1].subarray(0, worn.length)), after.tags]).toEqual([Bun.hash(worn), tags]);
});

const TONE = [0x12, ...word(100), ...word(1)];
const CSW_HEAD = [0, 0, 0xb8, 0x88, 0];
const TZX_CASES: [string, number[], number[]][] = [
  [
    "turbo",
    tzx([0x11, ...[90, 1, 2, 10, 20, 2].flatMap(word), 2, 0, 0, 1, 0, 0, 0x80]),
    [90, 90, 1, 2, 20, 20, 10, 10],
  ],
  ["pulses and data", tzx([0x13, 1, 7, 0], [0x14, 10, 0, 20, 0, 1, 0, 0, 1, 0, 0, 0]), [7, 10, 10]],
  ["samples", tzx([0x15, 79, 0, 0, 0, 8, 1, 0, 0, 0b11011100]), [158, 79, 237, 158]],
  ["CSW", tzx(sized(0x18, [...CSW_HEAD, 2, 2, 0, 0, 0, ...deflateSync(Uint8Array.of(3, 0, 4, 0, 0, 0))])), [300, 400]],
  [
    "generalised",
    tzx(sized(0x19, [0, 0, 1, 0, 0, 0, 1, 1, 2, 0, 0, 0, 2, 2, 0, 9, 0, 0, 2, 0, 0, 5, 0, 0, 0, 0, 6, 0, 7, 0, 0x80])),
    [9, 9, 6, 7, 5],
  ],
  ["a loop, past text", tzx([0x30, 1, 65], [0x24, 3, 0], TONE, [0x25]), [100, 100, 100]],
  ["a call and a jump", tzx([0x26, 2, 0, 2, 0, 2, 0], [0x23, 3, 0], TONE, [0x27]), [100, 100]],
];

test.each(TZX_CASES)("TZX: %s", (_, bytes, pulses) => {
  expect(pulsesOf(bytes)).toEqual(pulses);
});

test("a tape that is cut short plays with a warning; one without end is refused", () => {
  const warnings: string[] = [];
  expect(blocksOn(open("a.tap", [4, 0, ...BLOCK, 9, 0, 0xff], (text) => warnings.push(text)))[0]).toEqual(BLOCK);
  expect(warnings).toEqual(["a.tap: its last block lacks 8 bytes"]);
  expect(() => open("a.tzx", tzx([0x23, 0, 0]))).toThrow("does not end");
  expect(() => open("a.tap", Buffer.from("not a tape at all"))).toThrow("not a tape");
});

test("damaged tapes are read or refused", () => {
  const random = new Random(2);
  const short = { edges: recording.edges.slice(0, 20), length: 50_000 };
  const files = ["tap", "wav", "flac"].map((kind) => [
    `a.${kind}`,
    open(`a.${kind}`).extended(kind === "tap" ? recording : short),
  ]);
  files.push(...TZX_CASES.slice(0, 4).map(([, bytes]) => ["a.tzx", Uint8Array.from(bytes)]));
  for (let i = 0; i < 500; i++) {
    const [name, bytes] = random.pick(files);
    try {
      const { edges, length } = open(name, random.mutate(bytes)).tape;
      expect(edges.every((edge, index) => edge >= (edges[index - 1] ?? 0) && edge <= length)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }
});
