/** A FLAC file that is written as its sound comes, and decodes at any moment up to its latest block. */
import { closeSync, fstatSync, ftruncateSync, openSync } from "node:fs";
import { fileError } from "../host/file-errors.ts";
import { writeAll, writeOut } from "../host/report.ts";
import { makeFoldersFor, SafeFile } from "../host/safe-file.ts";
import { DEFAULT_LEVEL, settingsFor } from "./codec/encoder/settings.ts";
import type { AudioFormat } from "./codec/format.ts";
import { stride } from "./codec/pcm.ts";
import type { Block, CueSheet, Picture, SeekTable } from "./metadata/blocks.ts";
import { FlacFile } from "./metadata/file.ts";
import { planSeekPoints, SeekPointFinder } from "./metadata/seek-points.ts";
import { metadataLength } from "./metadata/serialize.ts";
import { addTags, ensureTagBlock, type Tag } from "./metadata/tags.ts";
import { Encoder } from "./stream/encoder.ts";
import { DEFAULT_PADDING, DEFAULT_SEEK_POINTS, FrameWriter } from "./stream/writer.ts";

/** Room for a usual cover, seek table and cuesheet, so that finishing need not move the audio. */
const RESERVED = 32768;
/** As many as a CD has, which is all that most players of cuesheets take. */
const MAX_TRACKS = 99;
const LEAD_OUT_TRACK = 255;

/** The longest block that is a quarter of a second or less, since an unfinished one is lost in a crash. */
function blockSizeFor({ sampleRate }: AudioFormat): number {
  return [4096, 1024].find((size) => 4 * size <= sampleRate) ?? 256;
}

/** A full disk leaves no part of a frame behind, so what was recorded still decodes cleanly. */
function appendWhole(descriptor: number, frames: Uint8Array): void {
  const { size } = fstatSync(descriptor);
  try {
    writeAll(descriptor, frames);
  } catch (error) {
    ftruncateSync(descriptor, size);
    throw error;
  }
}

/** Writes to a file, a named pipe, or stdout for `-`. An older file stays as it is until `start`. */
export class Recording {
  private readonly writer: FrameWriter;
  private readonly encoder: Encoder;
  private readonly blockSize: number;
  private readonly frameLengths: number[] = [];
  private readonly trackStarts = [0];
  private samples = 0;
  private readonly file?: SafeFile;
  /** The file in its place, open for appending. */
  /** Set once a write has failed, after which the file stays as it is. */
  failed = false;
  private descriptor?: number;

  constructor(
    readonly path: string,
    private readonly options: { format: AudioFormat; tags: readonly Tag[] },
  ) {
    const { format, tags } = options;
    const blockSize = blockSizeFor(format);
    const tagBlock = ensureTagBlock([]);
    addTags(tagBlock, tags);
    const blocks: Block[] = [tagBlock, { kind: "padding", length: RESERVED + DEFAULT_PADDING }];
    const onFrame = (length: number): number => this.frameLengths.push(length);
    this.blockSize = blockSize;
    this.writer = new FrameWriter((bytes) => this.append(bytes), { format, blockSize, blocks, onFrame });
    this.encoder = new Encoder(this.writer, { format, settings: settingsFor(DEFAULT_LEVEL, { blockSize, lax: true }) });
    if (path === "-") return;
    makeFoldersFor(path);
    this.file = new SafeFile(path);
  }

  start(): void {
    const { file } = this;
    this.append(this.writer.head());
    if (!file?.seekable) return;
    file.commit();
    this.descriptor = this.writing(() => openSync(this.path, "a"));
  }

  /** Adds packed samples. */
  write(pcm: Uint8Array): void {
    this.samples += pcm.length / stride(this.options.format);
    this.encoder.write(pcm);
    if (this.samples - this.writer.samples >= this.blockSize) this.encoder.flush();
  }

  /** Starts a track at the next sample, and gives its number; or nothing, if there are too many. */
  markTrack(): number | undefined {
    const { trackStarts, samples } = this;
    if (samples === trackStarts.at(-1)) return trackStarts.length;
    return trackStarts.length < MAX_TRACKS ? trackStarts.push(samples) : undefined;
  }

  /** Writes the last samples and, in a file, all that is known only now. */
  finish(cover: Picture): void {
    // The signature would cover samples that the file lacks.
    if (this.failed) return;
    this.encoder.finish();
    if (this.descriptor === undefined) this.file?.commit();
    else {
      closeSync(this.descriptor);
      this.completeMetadata(cover);
    }
  }

  private completeMetadata(cover: Picture): void {
    const [info, tags] = this.writer.blocks();
    const starts = this.trackStarts.filter((start) => start < this.samples);
    const blocks = [info, this.seekTable(starts), tags, ...(starts.length > 1 ? [this.cueSheet(starts)] : []), cover];
    const fits = metadataLength(blocks) <= metadataLength([info, tags]) + RESERVED;
    this.writing(() => {
      using file = new FlacFile(this.path);
      file.blocks = [...blocks, { kind: "padding", length: DEFAULT_PADDING }];
      file.save({ usePadding: fits });
    });
  }

  private seekTable(starts: readonly number[]): SeekTable {
    const { blockSize, samples: totalSamples } = this;
    const specifications = [...DEFAULT_SEEK_POINTS, ...starts.map(String)];
    const finder = new SeekPointFinder(planSeekPoints(specifications, { ...this.options.format, totalSamples }));
    let offset = 0;
    for (const [frame, length] of this.frameLengths.entries()) {
      finder.frame(frame * blockSize, Math.min(blockSize, totalSamples - frame * blockSize), offset);
      offset += length;
    }
    return { kind: "seektable", points: finder.finish() };
  }

  private cueSheet(starts: readonly number[]): CueSheet {
    const plain = { isrc: "", audio: true, preEmphasis: false };
    const tracks = starts.map((start, i) => ({
      ...plain,
      offset: BigInt(start),
      number: i + 1,
      indices: [{ offset: 0n, number: 1 }],
    }));
    const leadOut = { ...plain, offset: BigInt(this.samples), number: LEAD_OUT_TRACK, indices: [] };
    return { kind: "cuesheet", catalog: "", leadIn: 0n, compactDisc: false, tracks: [...tracks, leadOut] };
  }

  private append(bytes: Uint8Array): void {
    const { descriptor, file } = this;
    if (descriptor !== undefined) this.writing(() => appendWhole(descriptor, bytes));
    else if (file) file.write(bytes);
    else writeOut(bytes);
  }

  private writing<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      this.failed = true;
      throw fileError(`cannot write ${this.path}`, error);
    }
  }
}
