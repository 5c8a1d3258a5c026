/** The fields of STREAMINFO, as metaflac names and prints them. */
import type { StreamInfo } from "../../flac/metadata/blocks.ts";
import { asBuffer } from "../../flac/metadata/fields.ts";
import { parseStreamInfo } from "../../flac/metadata/parse.ts";

/** A field, by its name in options and its key in `--json`. */
export interface Field {
  name: string;
  key: Exclude<keyof StreamInfo, "kind">;
  what: string;
  range?: [low: number, high: number];
}

/** Every field. */
export const FIELDS: readonly Field[] = [
  { name: "md5sum", key: "md5", what: "MD5 of the audio" },
  { name: "min-blocksize", key: "minBlockSize", what: "smallest block size", range: [16, 65535] },
  { name: "max-blocksize", key: "maxBlockSize", what: "largest block size", range: [16, 65535] },
  { name: "min-framesize", key: "minFrameSize", what: "smallest frame size", range: [0, 2 ** 24 - 1] },
  { name: "max-framesize", key: "maxFrameSize", what: "largest frame size", range: [0, 2 ** 24 - 1] },
  { name: "sample-rate", key: "sampleRate", what: "sample rate", range: [1, 2 ** 20 - 1] },
  { name: "channels", key: "channels", what: "number of channels", range: [1, 8] },
  { name: "bps", key: "bitsPerSample", what: "bits per sample", range: [4, 32] },
  { name: "total-samples", key: "totalSamples", what: "number of samples", range: [0, 2 ** 36 - 1] },
];

/** A field's value, the MD5 in hexadecimal. */
export function fieldValue(info: StreamInfo, key: Field["key"]): number | string {
  return key === "md5" ? asBuffer(info.md5).toString("hex") : info[key];
}

/** What takes the field of this name from a block's body, if there is such a field. */
export function fieldReader(name: string): ((body: Uint8Array) => number | string) | undefined {
  const field = FIELDS.find((candidate) => candidate.name === name);
  return field && ((body) => fieldValue(parseStreamInfo(body), field.key));
}
