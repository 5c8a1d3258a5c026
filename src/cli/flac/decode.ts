/** `flac -d` and `flac -t`. */
import { extname } from "node:path";
import { UserError } from "../../common/errors.ts";
import { type ForeignChunks, findForeignChunks, foreignEnvelope } from "../../flac/containers/foreign.ts";
import { type Converter, unpacker } from "../../flac/containers/layout.ts";
import {
  type Container,
  type Envelope,
  envelopeFor,
  framingOf,
  rawEnvelope,
} from "../../flac/containers/pcm-writer.ts";
import { storedChannelMask } from "../../flac/containers/wave-format.ts";
import { findBlock } from "../../flac/metadata/blocks.ts";
import { gainApplier, gainFactor } from "../../flac/stream/gain.ts";
import type { FlacStream } from "../../flac/stream/open.ts";
import { FlacInput } from "./flac-input.ts";
import { type Audio, type Job, pump, threadsFor } from "./job.ts";
import { OutputFile, outputPath } from "./output-file.ts";
import { rawLayout } from "./pcm-input.ts";
import type { Request } from "./request.ts";

const EXTENSIONS: Readonly<Record<Container | "raw", string>> = {
  wave: ".wav",
  "legacy-wave": ".wav",
  "extensible-wave": ".wav",
  rf64: ".rf64",
  wave64: ".w64",
  aiff: ".aiff",
  "aiff-c-none": ".aifc",
  "aiff-c-sowt": ".aifc",
  raw: ".raw",
};

/** The kind of file that an option or the extension of `-o` asks for. */
function namedContainer({ container, outputName = "" }: Request): Container | "raw" | undefined {
  const extension = extname(outputName)
    .toLowerCase()
    .replace(/^\.aif$/, ".aiff");
  const named = (Object.keys(EXTENSIONS) as (Container | "raw")[]).find((kind) => EXTENSIONS[kind] === extension);
  return container ?? (named === "raw" ? undefined : named);
}

/** Batches hold audio back, which a live stream from a pipe cannot afford. */
function audioOf(input: FlacInput, job: Job): Audio {
  return input.audio(job.file.stats.isFile() || job.request.threads ? threadsFor(job) : 1);
}

function warnOfUnknowns({ info, blocks }: FlacStream, { reporter }: Job): void {
  if (blocks.length === 0) reporter.warn("it has no STREAMINFO, so its length and MD5 cannot be checked");
  else if (!info.md5.some(Boolean)) reporter.warn("its MD5 signature is unset, so it cannot be checked");
  else if (info.totalSamples === 0) reporter.warn("its number of samples is unset, so it cannot be checked");
}

/** The original file's shape, if that was asked for and can be had. */
function restoredEnvelope(
  input: FlacInput,
  { job, chunks }: { job: Job; chunks?: ForeignChunks },
): Envelope | undefined {
  const { request, reporter } = job;
  const { range, stream } = input;
  const container = namedContainer(request);
  if (!request.foreignChunks) {
    if (chunks && container !== "raw")
      reporter.note("it keeps foreign metadata, which --keep-foreign-metadata restores");
    return undefined;
  }
  try {
    if (!chunks) throw new UserError("it keeps no foreign metadata");
    if (range.start > 0 || range.end !== undefined || request.chained)
      throw new UserError("its foreign metadata fits only its whole audio");
    if (container && (container === "raw" || framingOf(container) !== chunks.framing)) {
      throw new UserError(`its foreign metadata can be restored only to a ${EXTENSIONS[chunks.container]} file`);
    }
    return foreignEnvelope(chunks, stream.info);
  } catch (error) {
    if (!(error instanceof UserError) || request.foreignChunks === "required") throw error;
    reporter.warn(error.message);
    return undefined;
  }
}

function chooseOutput(input: FlacInput, job: Job): { envelope: Envelope; extension: string } {
  const { info, blocks } = input.stream;
  const { raw } = job.request;
  const container = namedContainer(job.request) ?? "wave";
  if (container !== "raw" && Object.keys(raw).length > 0)
    throw new UserError("--endian and --sign need --force-raw-format");
  const chunks = findForeignChunks(blocks);
  const restored = restoredEnvelope(input, { job, chunks });
  if (chunks && restored) return { envelope: restored, extension: EXTENSIONS[chunks.container] };
  const channelMask = storedChannelMask(findBlock(blocks, "vorbis-comment"));
  const envelope =
    container === "raw" ? rawEnvelope(rawLayout(raw, info)) : envelopeFor(info, { container, channelMask });
  return { envelope, extension: EXTENSIONS[container] };
}

function scaler({ info, blocks }: FlacStream, { request: { applyGain }, reporter }: Job): Converter {
  const factor = applyGain && gainFactor(findBlock(blocks, "vorbis-comment"), applyGain);
  if (applyGain && factor !== undefined) return gainApplier(info, { ...applyGain, factor });
  if (applyGain) reporter.warn("it has no ReplayGain tags, so no gain is applied");
  return (pcm) => pcm;
}

/** Decodes one file. */
export async function decodeFile(job: Job): Promise<void> {
  const { request, reporter } = job;
  const input = new FlacInput(job);
  const audio = audioOf(input, job);
  if (request.skip?.amount && audio.length === 0) throw new UserError("--skip leaves no samples");
  const { envelope, extension } = chooseOutput(input, job);
  const scale = scaler(input.stream, job);
  const unpack = unpacker(envelope.layout, audio.format);
  const head = envelope.head(audio.length);

  using output = new OutputFile(outputPath(job, extension), job);
  if (audio.length === undefined && head.length > 0 && !output.seekable) {
    reporter.warn("its length is not known in advance, so the header written to the pipe says 0");
  }
  output.write(head);
  const samples = await pump(job, { audio, consumer: { write: (pcm) => output.write(unpack(scale(pcm))) } });
  output.write(envelope.tail(samples));
  if (output.seekable) output.rewriteHead(envelope.head(samples));
  warnOfUnknowns(input.stream, job);
  output.commit();
  reporter.tell(reporter.sawDamage ? "done, with errors" : "done");
}

/** Checks one file. */
export async function testFile(job: Job): Promise<void> {
  const { reporter } = job;
  const input = new FlacInput(job);
  await pump(job, { audio: audioOf(input, job), consumer: { write() {} } });
  for (const tag of input.id3Tags)
    reporter.note(`it has an ${tag} tag, which is no part of FLAC and may trouble other programs`);
  warnOfUnknowns(input.stream, job);
  reporter.tell(reporter.sawDamage ? "damaged" : "ok");
}
