/** A FLAC file on disk whose metadata is read, edited and saved. */
import { closeSync, constants, fstatSync, openSync, readSync, statSync, utimesSync } from "node:fs";
import { UserError } from "../../common/errors.ts";
import { copyExtendedAttributes } from "../../host/extended-attributes.ts";
import { fileError } from "../../host/file-errors.ts";
import { overwrite, type Patch } from "../../host/overwrite.ts";
import { warn } from "../../host/report.ts";
import { SafeFile } from "../../host/safe-file.ts";
import { decodeFrames, type Frame } from "../codec/frame-reader.ts";
import { CAPTURE } from "../containers/ogg-page.ts";
import { OggReader } from "../containers/ogg-reader.ts";
import { Input } from "../stream/input.ts";
import { type Block, MetadataError, STREAM_MARKER, type StreamInfo, typeName, typeNumber } from "./blocks.ts";
import { latin1 } from "./fields.ts";
import { fitPadding, sortPadding } from "./layout.ts";
import { checkLimits, type ReadAt, readMetadata } from "./read.ts";
import { blockLength, metadataLength, serializeBlocks } from "./serialize.ts";

/** One read of this size takes in all the metadata of most files. */
const FIRST_READ = 4096;
const COPY_SIZE = 1 << 20;

/** How to save. */
export interface SaveOptions {
  /** Lets padding give and take room, so that the audio need not move. On unless false. */
  usePadding?: boolean;
  preserveModtime?: boolean;
  /** Writes the result here and leaves the original alone. */
  output?: string;
}

/** metaflac can step over bytes after a block's last field only in the tags, or where no block follows. */
function refuseStrayBytes(blocks: readonly Block[], lengths: readonly number[]): void {
  for (let number = 0; number < blocks.length - 1; number++) {
    const block = blocks[number];
    if (block.kind === "vorbis-comment" || lengths[number] === blockLength(block)) continue;
    throw new MetadataError(`the ${typeName(typeNumber(block))} block is damaged: it has bytes after its last field`);
  }
}

/** An open file. Declare it with `using`, change `blocks`, and `save` once. */
export class FlacFile implements Disposable {
  /** The first of the blocks. */
  readonly info: StreamInfo;
  blocks: Block[];
  /** The length that each block had in the file, stray bytes included. */
  readonly lengths: readonly number[];
  /** The bytes that the blocks take in the file. */
  private readonly room: number;
  private readonly audioOffset: number;
  /** Ogg FLAC's metadata can be read, and no more. */
  private readonly ogg: boolean;
  private readonly descriptor: number;

  /** Errors do not name the file, which is left to the caller. */
  constructor(readonly path: string) {
    try {
      // Without O_NONBLOCK, opening a named pipe would wait for a writer.
      this.descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    } catch (error) {
      throw fileError("cannot open it", error);
    }
    try {
      const front = this.read(0, FIRST_READ);
      const native: ReadAt = (position, length) =>
        position + length <= front.length ? front.subarray(position, position + length) : this.read(position, length);
      this.ogg = latin1(front.subarray(0, CAPTURE.length)) === CAPTURE;
      const read = this.ogg ? this.oggReader() : native;
      const { info, blocks, lengths, markerOffset, audioOffset } = readMetadata(read, { skipPadding: true });
      refuseStrayBytes(blocks, lengths);
      this.lengths = lengths;
      this.info = info;
      this.blocks = blocks;
      this.audioOffset = audioOffset;
      this.room = audioOffset - markerOffset - STREAM_MARKER.length;
    } catch (error) {
      closeSync(this.descriptor);
      throw error;
    }
  }

  [Symbol.dispose](): void {
    closeSync(this.descriptor);
  }

  /** Decodes the audio. Offsets count from the start of the file. */
  frames(): Generator<Frame> {
    this.requireNative();
    let position = this.audioOffset;
    const read = (buffer: Uint8Array): number => {
      const count = this.readInto(buffer, position);
      position += count;
      return count;
    };
    return decodeFrames(read, { shape: this.info, offset: position });
  }

  /** The blocks as `save` would write them. */
  arranged({ usePadding = true }: SaveOptions): Block[] {
    this.requireNative();
    return usePadding ? fitPadding(sortPadding(this.blocks), this.room) : this.blocks;
  }

  /** Whether the blocks would fill their old room exactly, so that the audio need not be copied. */
  fitsInPlace(options: SaveOptions): boolean {
    return options.output === undefined && metadataLength(this.arranged(options)) === this.room;
  }

  /** Writes the blocks: in place when they fill their old room, else to a new file that replaces this one. */
  save(options: SaveOptions = {}): void {
    const blocks = this.arranged(options);
    checkLimits(blocks);
    const patch = { data: serializeBlocks(blocks), position: this.audioOffset - this.room };
    const { output, preserveModtime } = options;
    try {
      const before = fstatSync(this.descriptor);
      if (output === undefined && statSync(this.path).ino !== before.ino)
        throw new UserError("another program replaced it");
      const inPlace = this.fitsInPlace(options) && this.audioOffset <= before.size && overwrite(this.path, patch);
      if (!inPlace) this.rewrite(output ?? this.path, patch);
      if (preserveModtime) utimesSync(output ?? this.path, before.atimeMs / 1000, before.mtimeMs / 1000);
      if (!inPlace && output === undefined && before.nlink > 1) {
        warn(`${this.path} had to be rewritten, so its other hard links keep the old content`);
      }
    } catch (error) {
      throw fileError("cannot write it", error);
    }
  }

  private oggReader(): ReadAt {
    const link = new OggReader(new Input({ read: (into, position) => this.readInto(into, position) })).firstLink();
    return (position, length) => {
      link.seek(position);
      return link.take(length);
    };
  }

  /** Refuses Ogg FLAC. */
  requireNative(): void {
    if (this.ogg) throw new UserError("Ogg FLAC can only be listed; flac converts it to native FLAC with its tags");
  }

  private rewrite(path: string, { data, position }: Patch): void {
    const file = new SafeFile(path);
    try {
      this.copy(file, { from: 0, to: position });
      file.write(data);
      this.copy(file, { from: this.audioOffset, to: Number.POSITIVE_INFINITY });
      if (statSync(path, { throwIfNoEntry: false })?.ino === fstatSync(this.descriptor).ino) {
        const lost = copyExtendedAttributes(this.descriptor, file.descriptor);
        if (lost.length > 0) warn(`${path} had to be rewritten, and lost the extended attribute ${lost.join(", ")}`);
      }
      file.commit();
    } finally {
      file.discard();
    }
  }

  private copy(file: SafeFile, { from, to }: { from: number; to: number }): void {
    const buffer = Buffer.allocUnsafe(Math.min(COPY_SIZE, to - from));
    for (let position = from; position < to; ) {
      const count = this.readInto(buffer.subarray(0, to - position), position);
      if (count === 0) return;
      file.write(buffer.subarray(0, count));
      position += count;
    }
  }

  private read(position: number, length: number): Uint8Array {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, this.readInto(buffer, position));
  }

  private readInto(buffer: Uint8Array, position: number): number {
    try {
      return readSync(this.descriptor, buffer, 0, buffer.length, position);
    } catch (error) {
      throw fileError("cannot read it", error);
    }
  }
}
