/** What a `flac` command line asks for. */
import { DEFAULT_LEVEL, type EncoderSettings } from "../../flac/codec/encoder/settings.ts";
import type { Container } from "../../flac/containers/pcm-writer.ts";
import type { Picture } from "../../flac/metadata/blocks.ts";
import type { Tag } from "../../flac/metadata/tags.ts";
import type { GainSpecification } from "../../flac/stream/gain.ts";
import type { CueRange, Position } from "./range.ts";

/** What a raw file cannot say of itself. */
export interface RawFormat {
  bigEndian?: boolean;
  unsigned?: boolean;
  channels?: number;
  bitsPerSample?: number;
  sampleRate?: number;
}

/** The options, as they stand before any is given. */
export class Request {
  files: string[] = [];
  mode: "encode" | "decode" | "test" | "analyze" = "encode";
  show?: "help" | "version";
  /** `--silent` leaves warnings and errors. */
  verbosity: "all" | "problems" | "none" = "all";
  warningsAsErrors = false;
  /** What the options gave cause for. It is held until all are read, as `-w` may come last. */
  warnings: string[] = [];
  /** Left out, the number of cores decides. */
  threads?: number;

  toStdout = false;
  outputName?: string;
  outputPrefix?: string;
  force = false;
  deleteInput = false;
  preserveModtime = true;
  foreignChunks?: "required" | "if-present";
  skip?: Position;
  until?: Position;
  ogg = false;
  serialNumber?: number;
  container?: Container | "raw";
  raw: RawFormat = {};
  inputSize?: number;

  cue?: CueRange;
  throughErrors = false;
  chained = false;
  applyGain?: GainSpecification;
  residualText = false;
  residualPlots = false;

  level = DEFAULT_LEVEL;
  /** Departures from the level. */
  settings: Partial<EncoderSettings> = {};
  ignoreChunkSizes = false;
  sectorAlign = false;
  replayGain = false;
  md5 = true;
  failIfLarger = false;
  noUtf8Convert = false;
  tags: Tag[] = [];
  pictures: Picture[] = [];
  cueSheet?: string;
  cuedSeekPoints = true;
  /** Left out, a FLAC input's own table is kept, and any other input gets the default. */
  seekPoints?: string[];
  padding?: number;
}
