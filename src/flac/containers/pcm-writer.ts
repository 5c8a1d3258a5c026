/** The bytes that go around samples to make a WAV, RF64, Wave64 or AIFF file. */
import { UserError } from "../../common/errors.ts";
import type { AudioFormat } from "../codec/format.ts";
import { sampleBytes, stride } from "../codec/pcm.ts";
import { aiffFormat, aiffLayout } from "./aiff-format.ts";
import { type Framing, IFF, paddingAfter, RIFF, uint64s, WAVE64 } from "./chunks.ts";
import type { SampleLayout } from "./layout.ts";
import { SIZE_ELSEWHERE, SOUND_PREFIX_LENGTH } from "./pcm-reader.ts";
import { waveFormat, waveLayout } from "./wave-format.ts";

/** The kinds of file that can be written. */
export type Container =
  "wave" | "legacy-wave" | "extensible-wave" | "rf64" | "wave64" | "aiff" | "aiff-c-none" | "aiff-c-sowt";

/** A file's shape. A count of samples that is not known yet gives a head of the same length, with zero sizes. */
export interface Envelope {
  layout: SampleLayout;
  head(samples: number | undefined): Uint8Array;
  tail(samples: number): Uint8Array;
}

const MAX_SIZE = 0xffffffff;
/** The only version of AIFF-C, which is a date. */
const AIFC_VERSION = Buffer.from("a2805140", "hex");

/** The family that a kind of file belongs to. */
export function framingOf(container: Container): Framing {
  if (container.startsWith("aiff")) return IFF;
  return container === "wave64" ? WAVE64 : RIFF;
}

function chunk(framing: Framing, [name, body]: [string, Buffer]): Buffer {
  return Buffer.concat([framing.header(name, body.length), body]);
}

/** What a head is made from. `padded` counts the padding after the samples. */
interface Sizes {
  samples: number;
  length: number;
  padded: number;
}

function checkSize(size: number): number {
  if (size <= MAX_SIZE) return size;
  throw new UserError("the audio is too long for a WAV or AIFF file; --force-rf64-format has no such limit");
}

/** `stated` turns each of the two true sizes into what the file says. */
function waveHead(format: Buffer, { length, padded }: Omit<Sizes, "samples">, stated = checkSize): Buffer[] {
  const front = [RIFF.name("WAVE"), chunk(RIFF, ["fmt ", format])];
  const size = Buffer.concat(front).length + RIFF.headerLength + padded;
  return [RIFF.header("RIFF", stated(size)), ...front, RIFF.header("data", stated(length))];
}

function rf64Head(format: Buffer, { samples, length, padded }: Sizes): Buffer[] {
  const body = (size: number): Buffer[] => [
    RIFF.name("WAVE"),
    // The last field is the length of a table of further sizes.
    chunk(RIFF, ["ds64", Buffer.concat([uint64s(size, length, samples), Buffer.alloc(4)])]),
    chunk(RIFF, ["fmt ", format]),
    RIFF.header("data", SIZE_ELSEWHERE),
  ];
  return [RIFF.header("RF64", SIZE_ELSEWHERE), ...body(Buffer.concat(body(0)).length + padded)];
}

function wave64Head(format: Buffer, { length, padded }: Sizes): Buffer[] {
  const body = Buffer.concat([WAVE64.name("wave"), chunk(WAVE64, ["fmt ", format]), WAVE64.header("data", length)]);
  return [WAVE64.header("riff", body.length + padded), body];
}

function aiffHead(
  format: AudioFormat,
  { samples, length, padded, compression }: Sizes & { compression?: string },
): Buffer[] {
  const body = Buffer.concat([
    ...(compression ? [IFF.name("AIFC"), chunk(IFF, ["FVER", AIFC_VERSION])] : [IFF.name("AIFF")]),
    chunk(IFF, ["COMM", aiffFormat(format, { samples: checkSize(samples), compression })]),
    IFF.header("SSND", checkSize(SOUND_PREFIX_LENGTH + length)),
    Buffer.alloc(SOUND_PREFIX_LENGTH),
  ]);
  return [IFF.header("FORM", checkSize(body.length + padded)), body];
}

const COMPRESSIONS: Partial<Record<Container, string>> = { "aiff-c-none": "NONE", "aiff-c-sowt": "sowt" };
const EXTENSIBLE: Partial<Record<Container, boolean>> = { "legacy-wave": false, "extensible-wave": true };

/** The shape of a file with no chunks but those that it needs. */
export function envelopeFor(
  format: AudioFormat,
  { container, channelMask }: { container: Container; channelMask?: number },
): Envelope {
  const framing = framingOf(container);
  const compression = COMPRESSIONS[container];
  const description = waveFormat(format, { channelMask, extensible: EXTENSIBLE[container] });
  const tail = (samples: number): Uint8Array => new Uint8Array(paddingAfter(samples * stride(format), framing));
  const head = (samples: number | undefined): Buffer[] => {
    const length = (samples ?? 0) * stride(format);
    const sizes = { samples: samples ?? 0, length, padded: length + paddingAfter(length, framing) };
    if (framing === IFF) return aiffHead(format, { ...sizes, compression });
    if (framing === WAVE64) return wave64Head(description, sizes);
    if (container === "rf64") return rf64Head(description, sizes);
    return waveHead(description, sizes, samples === undefined ? () => 0 : checkSize);
  };
  const layout = framing === IFF ? aiffLayout(format, compression) : waveLayout(sampleBytes(format));
  return { layout, head: (samples) => Buffer.concat(head(samples)), tail };
}

/**
 * The head of a WAV recording with `length` bytes of samples. While that is unknown, or more than a size can say, it has
 * the largest sizes, which readers take to mean "until the end".
 */
export function liveWaveHead(format: AudioFormat, length = MAX_SIZE): Uint8Array {
  return Buffer.concat(
    waveHead(waveFormat(format, {}), { length, padded: length }, (size) => Math.min(size, MAX_SIZE)),
  );
}

/** Samples with nothing around them. */
export function rawEnvelope(layout: SampleLayout): Envelope {
  return { layout, head: () => new Uint8Array(0), tail: () => new Uint8Array(0) };
}
