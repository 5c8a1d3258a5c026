import { describe, expect, test } from "bun:test";
import { detectFraming } from "../../src/flac/containers/chunks.ts";
import { findForeignChunks, foreignEnvelope, readForeignChunks } from "../../src/flac/containers/foreign.ts";
import { unpacker } from "../../src/flac/containers/layout.ts";
import { OggReader } from "../../src/flac/containers/ogg-reader.ts";
import { OggTransport } from "../../src/flac/containers/ogg-writer.ts";
import { readPcm, readPcmHeader } from "../../src/flac/containers/pcm-reader.ts";
import { type Container, framingOf } from "../../src/flac/containers/pcm-writer.ts";
import { ensureTagBlock } from "../../src/flac/metadata/tags.ts";
import type { Input } from "../../src/flac/stream/input.ts";
import { openStream } from "../../src/flac/stream/open.ts";
import { countRefusals, decode, encode, inputOf, joined, packed, pcmFile, pipeOf } from "./streams.ts";

const CONTAINERS: Container[] = ["wave", "extensible-wave", "rf64", "wave64", "aiff", "aiff-c-none", "aiff-c-sowt"];

function read(input: Input, container: Container = "wave") {
  const file = readPcmHeader(input, { framing: detectFraming(input) ?? framingOf(container) });
  return { format: file.format, pcm: joined(readPcm(input, { file, range: { start: 0 } })) };
}

/** The file as it comes back from its foreign chunks and its audio. */
function restored(bytes: Uint8Array, container: Container) {
  const audio = read(inputOf(bytes), container);
  const [input, framing] = [inputOf(bytes), framingOf(container)];
  const chunks = findForeignChunks(readForeignChunks(input, { framing, file: readPcmHeader(input, { framing }) }));
  const { info } = openStream(inputOf(encode(audio, { level: 0 })));
  const { head, tail, layout } = foreignEnvelope(chunks, info);
  return Buffer.concat([head(info.totalSamples), unpacker(layout, info)(audio.pcm), tail(info.totalSamples)]);
}

describe.each(CONTAINERS)("%s", (container) => {
  test("holds every depth, read from a file or a pipe", () => {
    for (let bitsPerSample = 4; bitsPerSample <= 32; bitsPerSample++) {
      const audio = packed({
        length: 33,
        channels: 1 + (bitsPerSample % 3),
        bitsPerSample,
        kind: "noise",
        sampleRate: 35467,
      });
      const open = bitsPerSample & 1 ? inputOf : pipeOf;
      expect(read(open(pcmFile(audio, container)))).toEqual(audio);
    }
  });

  const file = pcmFile(packed({ length: 11, channels: 1, bitsPerSample: 24, kind: "noise" }), container);

  test("is restored with its other chunks, and with what follows them", () => {
    const longer = Buffer.concat([file, framingOf(container).header("note", 8), Buffer.from("8 bytes.end")]);
    expect(restored(longer, container)).toEqual(longer);
  });

  test("ends in a result or a clean error when damaged", () => {
    expect(countRefusals(file, (damaged) => restored(damaged, container))).toBeGreaterThan(50);
  });
});

describe("WAV as programs write it", () => {
  const audio = packed({ length: 100, kind: "noise" });
  const wav = () => pcmFile(audio, "wave");

  test.each([0, 0xffffffff, 0x7ffff000])("with sizes of %d, it is read to its end", (size) => {
    const file = wav();
    for (const at of [4, 40]) file.writeUInt32LE(size, at);
    expect([read(pipeOf(file)), read(inputOf(file))]).toEqual([audio, audio]);
  });

  test("an empty one stays empty, whatever chunks follow", () => {
    const file = Buffer.concat([pcmFile(packed({ length: 0 }), "wave"), Buffer.from("LIST\x04\0\0\0INFO")]);
    file.writeUInt32LE(file.length - 8, 4);
    expect(read(inputOf(file)).pcm.length).toBe(0);
  });

  test("odd-sized and unknown chunks are passed over, and 24 bits need no extensible header", () => {
    const deep = packed({ length: 100, bitsPerSample: 24, kind: "noise" });
    const file = pcmFile(deep, "legacy-wave");
    expect(
      read(pipeOf(Buffer.concat([file.subarray(0, 12), Buffer.from("odd!\x03\0\0\0abc\0"), file.subarray(12)]))),
    ).toEqual(deep);
  });

  test("what would lose sound is refused", () => {
    expect(() => read(inputOf(wav().fill(3, 20, 21)))).toThrow("floating-point");
    expect(() => read(inputOf(wav().fill(12, 34, 35)))).toThrow("more than the 12 bits");
    expect(() => read(inputOf(wav().subarray(0, 51)))).toThrow("part-way through one, at byte 48");
  });

  test("endless chunks meet a limit", () => {
    expect(() => read(inputOf(Buffer.concat([wav().subarray(0, 12), Buffer.alloc(1 << 20)])))).toThrow(
      "limit of 10000",
    );
  });
});

describe("Ogg", () => {
  const wrap = (audio: ReturnType<typeof packed>, { serial = 1, blockSize = 4096 } = {}) =>
    encode(audio, {
      changes: { blockSize },
      blocks: [ensureTagBlock([])],
      transport: new OggTransport({ serial, blockSize }),
    });
  const audio = packed({ length: 20_000, kind: "noise" });

  test.each([16, 4096, 65535])("holds frames of %d samples, many to a page or over several", (blockSize) => {
    expect(decode(new OggReader(pipeOf(wrap(audio, { blockSize }))).firstLink()).equals(audio.pcm)).toBe(true);
  });

  test("gives chained streams in turn, or one by its number", () => {
    const second = packed({ length: 500, channels: 1, kind: "tone" });
    const chain = Buffer.concat([wrap(audio), wrap(second, { serial: 2 })]);
    const reader = new OggReader(inputOf(chain));
    expect([decode(reader.firstLink()), decode(reader.firstLink()), reader.nextLink()]).toEqual([
      audio.pcm,
      second.pcm,
      undefined,
    ]);
    expect(decode(new OggReader(inputOf(chain)).firstLink(2))).toEqual(second.pcm);
  });

  test("a damaged page is named, and can be passed over", () => {
    const file = wrap(audio).fill(0, 20_000, 20_004);
    expect(() => decode(new OggReader(inputOf(file)).firstLink())).toThrow(
      /at byte 16\d{3}: an Ogg page fails its CRC/,
    );
    const onDamage = () => {};
    const pcm = decode(new OggReader(inputOf(file), onDamage).firstLink(), { onDamage });
    expect(pcm.equals(Buffer.from(audio.pcm).fill(0, 16384, 32768))).toBe(true);
  });

  test("ends in a result or a clean error when damaged", () => {
    const file = wrap(packed({ length: 300, kind: "music" }));
    expect(countRefusals(file, (damaged) => decode(new OggReader(inputOf(damaged)).firstLink()))).toBeGreaterThan(150);
  });
});
