/** Wrapping a FLAC stream in Ogg pages: a packet for each metadata block and each frame. */
import { type Block, STREAM_MARKER } from "../metadata/blocks.ts";
import { serializeBlock } from "../metadata/serialize.ts";
import type { FrameRun, Transport } from "../stream/writer.ts";
import { CAPTURE, FLAC_MAPPING, MAX_SEGMENT, PageField, PageFlag, pageChecksum } from "./ogg-page.ts";

const MAPPING_VERSION = [1, 0];
/** A page is closed after the packet that brings it to this size. */
const PAGE_TARGET = 1 << 14;
/** The granule position of a page on which no packet ends. */
const NO_GRANULE = -1;

/** Lays packets out on pages. The open page is held back, since it may turn out to be the last. */
class Pager {
  sequence = 0;
  private readonly body = Buffer.alloc(MAX_SEGMENT * MAX_SEGMENT);
  private length = 0;
  private segments: number[] = [];
  private granule = NO_GRANULE;
  private flags: number = PageFlag.First;
  private pages: Uint8Array[] = [];

  constructor(private readonly serial: number) {}

  /** Adds a packet, after which `granule` samples are complete. */
  add(packet: Uint8Array, granule: number): void {
    if (this.length >= PAGE_TARGET) this.closePage();
    for (let at = 0; at <= packet.length; at += MAX_SEGMENT) {
      if (this.segments.length === MAX_SEGMENT) {
        this.closePage();
        if (at > 0) this.flags = PageFlag.Continued;
      }
      const segment = packet.subarray(at, at + MAX_SEGMENT);
      this.body.set(segment, this.length);
      this.length += segment.length;
      this.segments.push(segment.length);
    }
    this.granule = granule;
  }

  closePage(flags = 0): void {
    const { segments } = this;
    const page = Buffer.concat([
      Buffer.alloc(PageField.End),
      Buffer.from(segments),
      this.body.subarray(0, this.length),
    ]);
    page.write(CAPTURE);
    page[PageField.Flags] = this.flags | flags;
    page.writeBigInt64LE(BigInt(this.granule), PageField.Granule);
    page.writeUInt32LE(this.serial, PageField.Serial);
    page.writeUInt32LE(this.sequence++, PageField.Sequence);
    page[PageField.Segments] = segments.length;
    page.writeInt32LE(pageChecksum(page), PageField.Checksum);
    this.pages.push(page);
    [this.length, this.segments, this.granule, this.flags] = [0, [], NO_GRANULE, 0];
  }

  /** The pages that were closed since the last call. */
  take(): Uint8Array {
    return Buffer.concat(this.pages.splice(0));
  }
}

/** A packet for each block. The mapping wants the tags right after STREAMINFO. */
function headerPackets([info, ...others]: readonly Block[]): Uint8Array[] {
  const blocks = others.toSorted((a, b) => Number(b.kind === "vorbis-comment") - Number(a.kind === "vorbis-comment"));
  // A count of zero stands for "unknown".
  const count = blocks.length > 0xffff ? 0 : blocks.length;
  const prefix = Buffer.from([...Buffer.from(FLAC_MAPPING), ...MAPPING_VERSION, count >> 8, count]);
  const first = Buffer.concat([prefix, Buffer.from(STREAM_MARKER), serializeBlock(info, blocks.length === 0)]);
  return [first, ...blocks.map((block, i) => serializeBlock(block, i === blocks.length - 1))];
}

/** Ogg FLAC. */
export class OggTransport implements Transport {
  private readonly pager: Pager;
  private samples = 0;

  constructor(private readonly stream: { serial: number; blockSize: number }) {
    this.pager = new Pager(stream.serial);
  }

  head(blocks: readonly Block[]): Uint8Array {
    // The first head starts the page numbers that the audio continues; a later one only replaces it.
    const pager = this.pager.sequence === 0 ? this.pager : new Pager(this.stream.serial);
    for (const packet of headerPackets(blocks)) {
      pager.add(packet, 0);
      pager.closePage();
    }
    return pager.take();
  }

  frames({ bytes, ends, samples }: FrameRun): Uint8Array {
    for (const [i, end] of ends.entries()) {
      const granule = this.samples + Math.min(samples, (i + 1) * this.stream.blockSize);
      this.pager.add(bytes.subarray(ends[i - 1] ?? 0, end), granule);
    }
    this.samples += samples;
    return this.pager.take();
  }

  tail(): Uint8Array {
    this.pager.closePage(PageFlag.Last);
    return this.pager.take();
  }
}
