import { describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../src/common/errors.ts";
import { type Block, findBlock, PLACEHOLDER_SAMPLE } from "../../src/flac/metadata/blocks.ts";
import { formatCueSheet } from "../../src/flac/metadata/cuesheet.ts";
import { parseCueSheet } from "../../src/flac/metadata/cuesheet-parser.ts";
import { latin1 } from "../../src/flac/metadata/fields.ts";
import { FlacFile } from "../../src/flac/metadata/file.ts";
import { Glance } from "../../src/flac/metadata/glance.ts";
import { identifyImage } from "../../src/flac/metadata/image.ts";
import { fitPadding, sortPadding } from "../../src/flac/metadata/layout.ts";
import { parseStreamInfo } from "../../src/flac/metadata/parse.ts";
import { makePicture, parsePictureSpecification } from "../../src/flac/metadata/picture.ts";
import { readFrom, readLooseBlocks, readMetadata } from "../../src/flac/metadata/read.ts";
import { planSeekPoints, SeekPointFinder } from "../../src/flac/metadata/seek-points.ts";
import { metadataLength, serializeBlocks } from "../../src/flac/metadata/serialize.ts";
import { readTags, writeTags } from "../../src/flac/metadata/tagging.ts";
import { hasName, parseTagLines } from "../../src/flac/metadata/tags.ts";
import { parseTagJson } from "../../src/flac/metadata/tags-json.ts";
import { scratch } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { AUDIO, CUESHEET, flacFile, GIF, ID3V1, ID3V2, JPEG, padding, png, streamInfo, tagBlock } from "./samples.ts";

const EVERY_BLOCK: Block[] = [
  { kind: "seektable", points: [{ sample: 2n ** 60n, offset: 5n, frameSamples: 4096 }] },
  tagBlock("TITLE=Thème", "title=2", "ARTIST=x"),
  parseCueSheet(CUESHEET, streamInfo()).sheet,
  makePicture(GIF, { description: "é" }),
  { kind: "application", id: Buffer.from("abcd"), data: Buffer.from("data") },
  { kind: "unknown", type: 99, data: Buffer.from("later") },
  padding(10),
];

describe("blocks", () => {
  test("every kind is read as it was written", () => {
    const blocks = [
      streamInfo({ totalSamples: 2 ** 36 - 1, sampleRate: 2 ** 20 - 1, bitsPerSample: 32 }),
      ...EVERY_BLOCK,
    ];
    expect(readLooseBlocks(serializeBlocks(blocks))).toEqual(blocks);
  });

  test("a tag count that is too high is forgiven", () => {
    const bytes = serializeBlocks([tagBlock("A=1")]);
    bytes[4 + 4 + "test".length] = 3;
    expect(readLooseBlocks(bytes)).toEqual([tagBlock("A=1")]);
  });

  test("a block that is too long for its header is refused", () => {
    expect(() => serializeBlocks([padding(1 << 24)])).toThrow("at most 16777215 bytes");
  });

  test("padding is fitted whenever some length of it would do", () => {
    const random = new Random(1);
    for (let round = 0; round < 500; round++) {
      const content = [streamInfo(), tagBlock("A=".padEnd(random.between(2, 20)))];
      const room = random.between(50, 100);
      const fitted = fitPadding(sortPadding([content[0], padding(random.below(9)), content[1]]), room);
      const spare = room - metadataLength(content);
      expect(metadataLength(fitted) === room).toBe(spare === 0 || spare >= 4);
      expect(fitted.slice(0, 2)).toEqual(content);
    }
  });
});

test("tags in memory are replaced, and all else is kept", () => {
  const original = Buffer.concat([ID3V2, flacFile([padding(100)]), ID3V1]);
  expect(readTags(original)).toEqual([]);
  for (const value of ["a\nb=ç", "x".repeat(500)]) {
    const tagged = Buffer.from(writeTags(original, [{ name: "A", value }]));
    expect(readTags(tagged)).toEqual([{ name: "A", value }]);
    expect(tagged.length === original.length).toBe(value.length < 100);
    expect(tagged.subarray(0, ID3V2.length)).toEqual(ID3V2);
    expect(tagged.subarray(-AUDIO.length - ID3V1.length)).toEqual(Buffer.concat([AUDIO, ID3V1]));
  }
  expect(() => writeTags(original, [{ name: "A=B", value: "" }])).toThrow('may not contain "="');
});

test.each([
  ["image/png", png(640, 480, 6), [640, 480, 32, 0]],
  ["image/png", png(32, 16, 3), [32, 16, 24, 5]],
  ["image/gif", GIF, [9, 7, 24, 16]],
  ["image/jpeg", JPEG, [300, 200, 24, 0]],
])("the size of an %s is found", (mimeType, file, [width, height, depth, colors]) => {
  expect(identifyImage(file)).toEqual({ mimeType, size: { width, height, depth, colors } });
});

describe("cuesheets", () => {
  test("an exported sheet imports as the same block", () => {
    for (const audio of [streamInfo(), streamInfo({ sampleRate: 96000 })]) {
      const { sheet } = parseCueSheet(CUESHEET, audio);
      expect(parseCueSheet(formatCueSheet(sheet, '"a.flac" FLAC'), audio).sheet).toEqual(sheet);
    }
  });

  test("a mistake is named with its line", () => {
    expect(() => parseCueSheet(CUESHEET.replace("00:00:45", "00:00:10"), streamInfo())).toThrow(/line 10: .*increase/);
  });

  test("more tracks than the block can count are refused", () => {
    const text = "TRACK 1 AUDIO\nINDEX 1 0\n".repeat(255);
    expect(() => parseCueSheet(text, streamInfo({ sampleRate: 8000 }))).toThrow("the limit is 254 tracks");
  });
});

describe("seek points", () => {
  const extent = { totalSamples: 1000, sampleRate: 100 };

  test("specifications are merged in order, without repeats", () => {
    const samples = planSeekPoints(["X", "4x", "5s", "7", "1000"], extent).map(({ sample }) => sample);
    expect(samples).toEqual([0n, 7n, 250n, 500n, 750n, PLACEHOLDER_SAMPLE]);
  });

  test("points move to their frames, and those that share one become placeholders", () => {
    const finder = new SeekPointFinder(planSeekPoints(["0", "7", "450"], extent));
    for (const frame of [0, 1, 2]) finder.frame(frame * 400, 400, frame * 90);
    expect(finder.finish()).toEqual([
      { sample: 0n, offset: 0n, frameSamples: 400 },
      { sample: 400n, offset: 90n, frameSamples: 400 },
      { sample: PLACEHOLDER_SAMPLE, offset: 0n, frameSamples: 0 },
    ]);
  });

  test("a table that no block could hold is refused before it is made", () => {
    expect(() => planSeekPoints(["9999999999x"], { ...extent, totalSamples: 2 ** 35 })).toThrow("at most 932067");
  });
});

describe("damaged input ends in a result or a clean error", () => {
  const text = (bytes: Uint8Array) => Buffer.from(bytes).toString();
  test.each<[string, Uint8Array | string, (bytes: Uint8Array) => unknown]>([
    ["file", flacFile(EVERY_BLOCK, Buffer.alloc(0)), (bytes) => serializeBlocks(readMetadata(readFrom(bytes)).blocks)],
    ["loose blocks", serializeBlocks(EVERY_BLOCK), readLooseBlocks],
    ["PNG", png(2, 2, 3), makePicture],
    ["JPEG", JPEG, makePicture],
    ["GIF", GIF.subarray(0, 14), makePicture],
    ["cuesheet", CUESHEET, (bytes) => serializeBlocks([parseCueSheet(text(bytes), streamInfo({ channels: 3 })).sheet])],
    ["tag lines", "A=1\nB=2\n", (bytes) => parseTagLines(text(bytes))],
    ["JSON tags", '{"A": ["1", 2], "B": "3"}', (bytes) => parseTagJson(text(bytes))],
    ["picture specification", "3|image/png|x|1x2x3/4|a", (bytes) => parsePictureSpecification(text(bytes))],
    ["seek point", "10.25s", (bytes) => planSeekPoints([text(bytes)], streamInfo())],
  ])("%s", (_, original, parse) => {
    const random = new Random(2);
    let refused = 0;
    for (let round = 0; round < 1000; round++) {
      try {
        parse(random.mutate(Buffer.from(original)));
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        refused++;
      }
    }
    expect(refused).toBeWithin(1, 1000);
  });
});

function visited(walk) {
  const texts = [];
  walk((bytes, start, end) => texts.push(latin1(bytes.subarray(start, end))));
  return texts;
}

test("a glance agrees with the full reader, or stands aside", () => {
  const random = new Random(3);
  const path = join(scratch(), "a.flac");
  const glance = new Glance();
  let answered = 0;
  for (let round = 0; round < 600; round++) {
    const tags = tagBlock("Title=é", "TITLES=no", `title=${"x".repeat(random.pick([1, 1, 11_000, 140_000]))}`);
    const others = EVERY_BLOCK.filter(({ kind }) => !["vorbis-comment", "unknown"].includes(kind) && random.below(2));
    const whole = flacFile([padding(random.pick([0, 2040, 90_000])), tags, ...others], Buffer.alloc(0));
    writeFileSync(path, round % 2 ? random.mutate(whole) : whole);
    if (!glance.take(path)) continue;
    answered++;
    using file = new FlacFile(path);
    const block = findBlock(file.blocks, "vorbis-comment");
    expect(parseStreamInfo(glance.streamInfo)).toEqual(file.info);
    expect(visited((visit) => glance.visitVendor(visit))).toEqual(block ? [latin1(block.vendor)] : []);
    expect(visited((visit) => glance.visitComments(visit))).toEqual(block?.comments.map(latin1) ?? []);
    expect(visited((visit) => glance.visitComments(visit, "title"))).toEqual(
      block?.comments.filter((tag) => hasName(tag, "title")).map(latin1) ?? [],
    );
  }
  expect(answered).toBeGreaterThan(200);
});
