/** flac's option table. */
import { MAX_CHANNELS } from "../../flac/codec/format.ts";
import { parseGainSpecification } from "../../flac/stream/gain.ts";
import { COMPRESSION_OPTIONS, METADATA_OPTIONS, UNLISTED_ENCODING_OPTIONS } from "./encoding-options.ts";
import { eitherWord, type FlacOption, type FlacOptionGroup, flag, valued, wholeNumber } from "./option-kinds.ts";
import { parseCueRange, parsePosition } from "./range.ts";
import type { RawFormat, Request } from "./request.ts";

const MAX_THREADS = 64;
const ANY_COUNT: [number, number] = [1, Number.MAX_SAFE_INTEGER];

function field<Key extends keyof Request>(key: Key, parse: (value: string) => Request[Key]): FlacOption["apply"] {
  return (request, value) => Object.assign(request, { [key]: parse(value) });
}

function rawField<Key extends keyof RawFormat>(
  key: Key,
  parse: (value: string) => RawFormat[Key],
): FlacOption["apply"] {
  return ({ raw }, value) => Object.assign(raw, { [key]: parse(value) });
}

/** `-t` and `-a` are kinds of decoding, so a `-d` beside them changes nothing. */
function decode(request: Request): void {
  if (request.mode === "encode") request.mode = "decode";
}

const GENERAL: readonly FlacOption[] = [
  flag(["d decode", "decode instead of encoding"], decode),
  flag(["t test", "decode and check, writing nothing"], { mode: "test" }),
  flag(["a analyze", "write how each frame is coded"], { mode: "analyze" }),
  flag(["c stdout", "write to stdout"], { toStdout: true }),
  valued(["o output_name", "FILE", "name the output of a single input"], field("outputName", String)),
  valued(["output_prefix", "TEXT", "put this before each output's name"], field("outputPrefix", String)),
  flag(["f force", "replace existing files"], { force: true }),
  flag(["delete_input_file", "delete each input once its output is safely written"], { deleteInput: true }),
  flag(["no_preserve_modtime", "do not copy the input's time and permissions"], { preserveModtime: false }),
  flag(["keep_foreign_metadata", "store or restore a WAV or AIFF file's other chunks"], { foreignChunks: "required" }),
  flag(["keep_foreign_metadata_if_present", "the same, where that is possible"], { foreignChunks: "if-present" }),
  valued(
    ["skip", "N|M:SS", "start at this sample or time"],
    field("skip", (value) => parsePosition(value, { signed: false })),
  ),
  valued(
    ["until", "[+|-]N|M:SS", "stop here; + counts from --skip, and - from the end"],
    field("until", (value) => parsePosition(value, { signed: true })),
  ),
  flag(["ogg", "write Ogg FLAC"], { ogg: true }),
  valued(
    ["serial_number", "N", "the Ogg stream's number"],
    field("serialNumber", (value) => wholeNumber(value, [-(2 ** 31), 2 ** 32 - 1]) >>> 0),
  ),
  valued(
    ["j threads", "N", "threads to use; 0 chooses by the number of cores [0]"],
    field("threads", (value) => Math.min(wholeNumber(value, [0, ANY_COUNT[1]]), MAX_THREADS) || undefined),
  ),
  flag(["s silent", "report only warnings and errors"], { verbosity: "problems" }),
  flag(["totally_silent", "report nothing"], { verbosity: "none" }),
  flag(["w warnings_as_errors", "fail on a warning"], { warningsAsErrors: true }),
  flag(["v version", "print the version"], { show: "version" }),
  flag(["h help", "print this"], { show: "help" }),
];

/** The one option whose value may be left out. */
export const APPLY_GAIN = valued(
  ["apply_replaygain_which_is_not_lossless", "[=SPEC]", "scale by the ReplayGain tags [0aLn1]"],
  field("applyGain", (value) => parseGainSpecification(value || undefined)),
);

const DECODING: readonly FlacOption[] = [
  flag(["F decode_through_errors", "go on past damage, with silence for what is lost"], { throughErrors: true }),
  valued(
    ["cue", "[T.I][-[T.I]]", "decode from one track and index of the cuesheet to another"],
    field("cue", parseCueRange),
  ),
  flag(["decode_chained_stream", "decode every link of a chained Ogg file"], { chained: true }),
  flag(["residual_text", "list each residual in an analysis"], { residualText: true }),
  flag(["residual_gnuplot", "write a gnuplot file of each residual's distribution"], { residualPlots: true }),
  APPLY_GAIN,
];

const FORMATS: readonly FlacOption[] = [
  flag(["force_legacy_wave_format", "decode to WAV with the plain header"], { container: "legacy-wave" }),
  flag(["force_extensible_wave_format", "decode to WAV with the extensible header"], { container: "extensible-wave" }),
  flag(["force_rf64_format", "decode to RF64"], { container: "rf64" }),
  flag(["force_wave64_format", "decode to Wave64"], { container: "wave64" }),
  flag(["force_aiff_format", "decode to AIFF"], { container: "aiff" }),
  flag(["force_aiff_c_none_format", "decode to big-endian AIFF-C"], { container: "aiff-c-none" }),
  flag(["force_aiff_c_sowt_format", "decode to little-endian AIFF-C"], { container: "aiff-c-sowt" }),
  flag(["force_raw_format", "read or write bare samples"], { container: "raw" }),
  valued(
    ["endian", "big|little", "raw samples' byte order"],
    rawField("bigEndian", (value) => eitherWord(value, ["little", "big"])),
  ),
  valued(
    ["sign", "signed|unsigned", "raw samples' sign"],
    rawField("unsigned", (value) => eitherWord(value, ["signed", "unsigned"])),
  ),
  valued(
    ["channels", "N", "raw input's channels"],
    rawField("channels", (value) => wholeNumber(value, [1, MAX_CHANNELS])),
  ),
  valued(
    ["bps", "N", "raw input's bits a sample: 8, 16, 24 or 32"],
    rawField("bitsPerSample", (value) => wholeNumber(value, [8, 32])),
  ),
  valued(
    ["sample_rate", "HZ", "raw input's rate"],
    rawField("sampleRate", (value) => wholeNumber(value, ANY_COUNT)),
  ),
  valued(
    ["input_size", "BYTES", "raw input's length, for a pipe"],
    field("inputSize", (value) => wholeNumber(value, ANY_COUNT)),
  ),
];

const UNLISTED: readonly FlacOption[] = [
  flag(["H explain"], { show: "help" }),
  flag(["preserve_modtime"], { preserveModtime: true }),
  flag(["no_force"], { force: false }),
  flag(["no_delete_input_file"], { deleteInput: false }),
  flag(["no_keep_foreign_metadata"], { foreignChunks: undefined }),
  flag(["no_ogg"], { ogg: false }),
  flag(["no_silent"], { verbosity: "all" }),
  flag(["no_warnings_as_errors"], { warningsAsErrors: false }),
  flag(["no_decode_through_errors"], { throughErrors: false }),
  flag(["no_residual_text"], { residualText: false }),
  flag(["no_residual_gnuplot"], { residualPlots: false }),
  // flac wants `none` before it takes an unusual set of speakers. Here channels always keep their order.
  valued(["channel_map", "none", ""], () => {}),
  ...UNLISTED_ENCODING_OPTIONS,
];

/** Every option. */
export const OPTION_GROUPS: readonly FlacOptionGroup[] = [
  { title: "General", gnu: true, options: GENERAL },
  { title: "Compression", gnu: true, options: COMPRESSION_OPTIONS },
  { title: "Metadata", gnu: true, options: METADATA_OPTIONS },
  { title: "Decoding", gnu: true, options: DECODING },
  { title: "File formats", gnu: true, options: FORMATS },
  { title: "Unlisted", gnu: true, hidden: true, options: UNLISTED },
];
