/** The options that shape an encoded file. */
import { UserError } from "../../common/errors.ts";
import { type EncoderSettings, MAX_LEVEL } from "../../flac/codec/encoder/settings.ts";
import { MAX_BLOCK_SIZE, MAX_LPC_ORDER, MAX_LPC_PRECISION, MAX_PARTITION_ORDER } from "../../flac/codec/format.ts";
import { MAX_BLOCK_LENGTH } from "../../flac/metadata/blocks.ts";
import type { Conversion } from "../../flac/metadata/charset.ts";
import { importPicture, tagFromArgument, tagFromFile } from "../../flac/metadata/import.ts";
import { checkSeekSpecification } from "../../flac/metadata/seek-points.ts";
import { type FlacOption, flag, valued, wholeNumber } from "./option-kinds.ts";
import type { Request } from "./request.ts";

const MIN_BLOCK_SIZE = 16;
const MIN_PRECISION = 5;

function setting(changes: Partial<EncoderSettings>): (request: Request) => unknown {
  return ({ settings }) => Object.assign(settings, changes);
}

function parsedSetting(parse: (value: string) => Partial<EncoderSettings>): FlacOption["apply"] {
  return ({ settings }, value) => Object.assign(settings, parse(value));
}

/** As in flac, a level overrides the tuning before it, but for the block size. */
function level(number: number): (request: Request) => void {
  return (request) => {
    const { blockSize, limitMinBitrate, lax, verify } = request.settings;
    const kept = Object.entries({ blockSize, limitMinBitrate, lax, verify }).filter(([, value]) => value);
    request.settings = Object.fromEntries(kept);
    request.level = number;
  };
}

function partitionOrders(text: string): Partial<EncoderSettings> {
  const [high, low = 0, ...more] = text
    .split(",")
    .map((order) => wholeNumber(order, [0, MAX_PARTITION_ORDER]))
    .reverse();
  if (more.length > 0) throw new UserError(`"${text}" is not of the form [least,]greatest`);
  return { minPartitionOrder: Math.min(low, high), maxPartitionOrder: high };
}

function addSeekPoints(request: Request, list: string): void {
  const specifications = list.split(";").filter((specification) => specification && specification !== "-");
  request.seekPoints = [
    ...(request.seekPoints ?? []),
    ...specifications.map((text) => checkSeekSpecification(text.replace(",", "."))),
  ];
}

function conversion({ noUtf8Convert, warnings }: Request): Conversion {
  return { raw: noUtf8Convert, onWarning: (message) => warnings.push(message) };
}

/** How the audio is compressed. */
export const COMPRESSION_OPTIONS: readonly FlacOption[] = [
  flag(["fast", "level 0; -0 to -8 choose any level [5]"], level(0)),
  flag(["best", "level 8"], level(MAX_LEVEL)),
  flag(["V verify", "decode each frame and compare it with its samples"], setting({ verify: true })),
  flag(["lax", "allow settings outside the streamable subset"], setting({ lax: true })),
  valued(
    ["b blocksize", "N", "samples in a frame"],
    parsedSetting((value) => ({ blockSize: wholeNumber(value, [MIN_BLOCK_SIZE, MAX_BLOCK_SIZE]) })),
  ),
  flag(["m mid_side", "try every stereo coding"], setting({ midSide: "search" })),
  flag(["M adaptive_mid_side", "choose the stereo coding by estimate"], setting({ midSide: "adaptive" })),
  valued(
    ["l max_lpc_order", "N", "the longest predictor; 0 leaves the fixed ones"],
    parsedSetting((value) => ({ maxLpcOrder: wholeNumber(value, [0, MAX_LPC_ORDER]) })),
  ),
  flag(["e exhaustive_model_search", "try every predictor order"], setting({ searchOrder: true })),
  valued(
    ["q qlp_coeff_precision", "N", "bits in a coefficient; 0 lets the encoder choose"],
    parsedSetting((value) => ({
      precision: value === "0" ? 0 : wholeNumber(value, [MIN_PRECISION, MAX_LPC_PRECISION]),
    })),
  ),
  flag(["p qlp_coeff_precision_search", "try every precision"], setting({ searchPrecision: true })),
  valued(["r rice_partition_order", "[MIN,]MAX", "how finely a residual is split"], parsedSetting(partitionOrders)),
  valued(
    ["A apodization", "WINDOW", "a window function, such as hann or tukey(0.5); may be repeated"],
    ({ settings }, value) => {
      settings.apodization = settings.apodization ? `${settings.apodization};${value}` : value;
    },
  ),
  flag(["limit_min_bitrate", "spend at least a bit a sample, for streaming"], setting({ limitMinBitrate: true })),
  flag(["ignore_chunk_sizes", "read a WAV or AIFF file's samples to its very end"], { ignoreChunkSizes: true }),
  flag(["sector_align", "move samples between CD tracks so that each fills whole sectors"], { sectorAlign: true }),
];

/** What is stored with the audio. */
export const METADATA_OPTIONS: readonly FlacOption[] = [
  valued(["T tag", "NAME=VALUE", "add a tag"], (request, value) =>
    request.tags.push(tagFromArgument(value, conversion(request))),
  ),
  valued(["tag_from_file", "NAME=FILE", "add a tag whose value is a file's text"], (request, value) =>
    request.tags.push(tagFromFile(value, conversion(request))),
  ),
  flag(["no_utf8_convert", "do not convert later tags from another character set"], { noUtf8Convert: true }),
  valued(["picture", "FILE", "add a picture: a file, or TYPE|MIME|DESCRIPTION|SIZE|FILE"], (request, value) =>
    request.pictures.push(importPicture(value, conversion(request))),
  ),
  valued(["cuesheet", "FILE", "add a cuesheet, and a seek point for each index"], (request, cueSheet) =>
    Object.assign(request, { cueSheet }),
  ),
  valued(
    ["S seekpoint", "N|X|Nx|Ns", "seek points: at a sample, a placeholder, N in all, or every N seconds [10s]"],
    addSeekPoints,
  ),
  valued(["P padding", "BYTES", "room for later tags [8192]"], (request, value) => {
    request.padding = wholeNumber(value, [0, MAX_BLOCK_LENGTH]);
  }),
  flag(["replay_gain", "add ReplayGain tags, taking the files as one album"], { replayGain: true }),
];

/** The levels, and the options that undo the others. */
export const UNLISTED_ENCODING_OPTIONS: readonly FlacOption[] = [
  ...Array.from({ length: MAX_LEVEL + 1 }, (_, number) =>
    flag([`${number} compression_level_${number}`], level(number)),
  ),
  flag(["no_verify"], setting({ verify: false })),
  flag(["no_lax"], setting({ lax: false })),
  flag(["no_mid_side"], setting({ midSide: "off" })),
  flag(["no_adaptive_mid_side"], setting({ midSide: "off" })),
  flag(["no_exhaustive_model_search"], setting({ searchOrder: false })),
  flag(["no_qlp_coeff_prec_search"], setting({ searchPrecision: false })),
  flag(["no_ignore_chunk_sizes"], { ignoreChunkSizes: false }),
  flag(["no_sector_align"], { sectorAlign: false }),
  flag(["no_cued_seekpoints"], { cuedSeekPoints: false }),
  flag(["no_seektable"], { seekPoints: [] }),
  flag(["no_padding"], { padding: 0 }),
  flag(["no_replay_gain"], { replayGain: false }),
  flag(["no_md5_sum"], { md5: false }),
  flag(["error_on_compression_fail"], { failIfLarger: true }),
  flag(["no_error_on_compression_fail"], { failIfLarger: false }),
];
