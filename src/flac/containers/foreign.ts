/**
 * Foreign metadata: all of a WAV or AIFF file but its samples, kept in APPLICATION blocks as flac keeps it. The first
 * block holds the file's header, and each other one a chunk, that of the samples cut off where they start.
 */
import { UserError } from "../../common/errors.ts";
import { sameFormat } from "../codec/format.ts";
import { type Application, type Block, MAX_BLOCK_LENGTH, type StreamInfo } from "../metadata/blocks.ts";
import { latin1 } from "../metadata/fields.ts";
import { MAX_METADATA_SIZE } from "../metadata/read.ts";
import { Input, type Source } from "../stream/input.ts";
import { chunksOf, type Framing, IFF, paddingAfter, RIFF, WAVE64 } from "./chunks.ts";
import { fileStride, type PcmFile, readPcmHeader } from "./pcm-reader.ts";
import type { Container, Envelope } from "./pcm-writer.ts";

const MAX_CHUNK_LENGTH = MAX_BLOCK_LENGTH - 4;

/** The byte ranges of a file's header and chunks, without the samples. */
function spansOf(input: Input, { framing, file }: { framing: Framing; file: PcmFile }): [number, number][] {
  const { size = 0 } = input;
  const spans: [number, number][] = [[0, framing.headerLength + framing.nameLength]];
  let end = spans[0][1];
  input.seek(end);
  for (const chunk of chunksOf(input, framing)) {
    const isSound = chunk.start < file.start && file.start <= chunk.bodyStart + chunk.length;
    if (isSound) chunk.length = file.start + (file.length ?? 0) - chunk.bodyStart;
    end = Math.min(size, chunk.bodyStart + chunk.length + paddingAfter(chunk.length, framing));
    spans.push([chunk.start, isSound ? file.start : end]);
  }
  return end < size ? [...spans, [end, size]] : spans;
}

/** The blocks that keep the chunks of a file that can seek. */
export function readForeignChunks(input: Input, source: { framing: Framing; file: PcmFile }): Application[] {
  const spans = spansOf(input, source);
  const lengths = spans.map(([start, end]) => end - start);
  if (
    Math.max(...lengths) > MAX_CHUNK_LENGTH ||
    lengths.reduce((sum, length) => sum + length) > MAX_METADATA_SIZE / 2
  ) {
    throw new UserError(
      `its chunks are too large to keep: the limits are 16 MiB each and ${MAX_METADATA_SIZE >> 21} in all`,
    );
  }
  return spans.map(([start, end]) => {
    input.seek(start);
    return { kind: "application", id: Buffer.from(source.framing.id), data: input.take(end - start) };
  });
}

/** The chunks that a stream keeps. */
export interface ForeignChunks {
  framing: Framing;
  /** The kind of file that they came from. */
  container: Container;
  pieces: Uint8Array[];
}

const CONTAINERS: Readonly<Record<string, Container>> = { RF64: "rf64", riff: "wave64", FORM: "aiff" };

/** The foreign chunks among a stream's blocks, if there are any. */
export function findForeignChunks(blocks: readonly Block[]): ForeignChunks | undefined {
  for (const framing of [RIFF, WAVE64, IFF]) {
    const pieces = blocks.flatMap((block) =>
      block.kind === "application" && latin1(block.id) === framing.id ? [block.data] : [],
    );
    if (pieces.length === 0) continue;
    const header = latin1(pieces[0].subarray(0, 12));
    return {
      framing,
      pieces,
      container: header.endsWith("AIFC") ? "aiff-c-none" : (CONTAINERS[header.slice(0, 4)] ?? "wave"),
    };
  }
  return undefined;
}

/** A file of `head`, zeros and `tail`. */
function hollowFile({ head, tail, gap }: { head: Uint8Array; tail: Uint8Array; gap: number }): Source {
  const tailStart = head.length + gap;
  return {
    size: tailStart + tail.length,
    read(into, position) {
      if (position >= head.length && position < tailStart) return into.fill(0).subarray(0, tailStart - position).length;
      const piece = (position < head.length ? head.subarray(position) : tail.subarray(position - tailStart)).subarray(
        0,
        into.length,
      );
      into.set(piece);
      return piece.length;
    },
  };
}

/** The shape of the original file. Refuses chunks that do not describe the stream's audio. */
export function foreignEnvelope({ framing, pieces }: ForeignChunks, info: StreamInfo): Envelope {
  const soundName = framing === IFF ? "SSND" : "data";
  const split = 1 + pieces.findIndex((piece) => latin1(piece.subarray(0, 4)) === soundName);
  const [head, tail] = [Buffer.concat(pieces.slice(0, split)), Buffer.concat(pieces.slice(split))];
  // A sample's width in the file is one of the things that the chunks say, so each is tried.
  for (let bytes = 1; bytes <= 4; bytes++) {
    const length = info.totalSamples * info.channels * bytes;
    const padding = new Uint8Array(paddingAfter(length, framing));
    const file = describe(hollowFile({ head, tail, gap: length + padding.length }), framing);
    if (file?.start !== head.length || !sameFormat(file.format, info) || file.layout.bytes !== bytes) continue;
    if (Math.floor((file.length ?? 0) / fileStride(file)) !== info.totalSamples) break;
    return { layout: file.layout, head: () => head, tail: () => Buffer.concat([padding, tail]) };
  }
  throw new UserError("its foreign metadata does not describe its audio");
}

function describe(source: Source, framing: Framing): PcmFile | undefined {
  try {
    return readPcmHeader(new Input(source), { framing });
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
