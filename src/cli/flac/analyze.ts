/** `flac -a`: how each frame is coded, in flac's own layout. */
import { UserError } from "../../common/errors.ts";
import { RICE_PARAMETER_BITS, SubframeType } from "../../flac/codec/format.ts";
import { type Frame, FrameReader } from "../../flac/codec/frame-reader.ts";
import { stride } from "../../flac/codec/pcm.ts";
import type { SubframeDecoder } from "../../flac/codec/subframe-decoder.ts";
import { findBlock } from "../../flac/metadata/blocks.ts";
import { seekFrame } from "../../flac/stream/seek.ts";
import { FlacInput } from "./flac-input.ts";
import { type Job, pump } from "./job.ts";
import { OutputFile, outputPath } from "./output-file.ts";
import { rangeLength } from "./range.ts";
import { ResidualPlots } from "./residual-plots.ts";

/** By `Stereo`. */
const ASSIGNMENTS = ["INDEPENDENT", "LEFT_SIDE", "RIGHT_SIDE", "MID_SIDE"];

function list(name: string, values: ArrayLike<number | string>): string {
  return Array.from(values, (value, index) => `\t\t${name}[${index}]=${value}\n`).join("");
}

function describeSubframe({ type, predictor, detail }: SubframeDecoder, withResidual: boolean): string {
  if (type === SubframeType.Verbatim || !detail) return "type=VERBATIM\n";
  if (type === SubframeType.Constant) return `type=CONSTANT\tvalue=${detail.leading[0]}\n`;
  const { order, precision, shift, coefficients } = predictor;
  const { leading, parameterBits, partitions, residual } = detail;
  const isLpc = type === SubframeType.Lpc;
  const parameters = partitions.map(({ escaped, parameter }) =>
    escaped ? `ESCAPE, raw_bits=${parameter}` : parameter,
  );
  return [
    isLpc
      ? `type=LPC\torder=${order}\tqlp_coeff_precision=${precision}\tquantization_level=${shift}`
      : `type=FIXED\torder=${order}`,
    `\tresidual_type=${parameterBits === RICE_PARAMETER_BITS ? "RICE" : "RICE2"}\tpartition_order=${Math.log2(partitions.length)}\n`,
    list("qlp_coeff", coefficients.subarray(0, isLpc ? order : 0)),
    list("warmup", leading),
    list("parameter", parameters),
    list("residual", withResidual ? residual : []),
  ].join("");
}

function describeFrame({ header, offset, length }: Frame): string {
  const { blockSize, sampleRate, channels, stereo } = header;
  const format = `blocksize=${blockSize}\tsample_rate=${sampleRate}\tchannels=${channels}`;
  return `offset=${offset}\tbits=${8 * length}\t${format}\tchannel_assignment=${ASSIGNMENTS[stereo]}\n`;
}

/** The frames that touch the range. `undefined` comes before each read. */
function* framesOf({ stream, range, onDamage }: FlacInput, reader: FrameReader): Generator<Frame | undefined> {
  const { input, info, blocks } = stream;
  const points = findBlock(blocks, "seektable")?.points ?? [];
  if (range.start > 0) seekFrame(input, { shape: info, sample: range.start, points });
  for (;;) {
    const found = reader.next();
    if (!found) {
      if (input.window.ended) return;
      yield;
      input.fill();
    } else if ("cause" in found) {
      const message = `at byte ${found.offset}: ${found.cause}`;
      if (!onDamage) throw new UserError(message);
      onDamage(message);
    } else if (range.end !== undefined && found.firstSample >= range.end) return;
    else if (found.firstSample + found.header.blockSize > range.start) yield found;
  }
}

/** Analyses one file. */
export async function analyzeFile(job: Job): Promise<void> {
  const { request, reporter } = job;
  const input = new FlacInput(job);
  const { info } = input.stream;
  const reader = new FrameReader(input.stream.input.window, { shape: info, detailed: true });
  const plots = request.residualPlots ? new ResidualPlots(request) : undefined;
  using output = new OutputFile(outputPath(job, ".ana"), job);

  /** Writes each frame's lines, and gives as many bytes as its samples take, which is what progress counts. */
  function* analysed(): Generator<Uint8Array> {
    let number = 0;
    for (const frame of framesOf(input, reader)) {
      yield new Uint8Array((frame?.header.blockSize ?? 0) * stride(info));
      if (!frame) continue;
      const subframes = reader.decoder.subframes.slice(0, frame.header.channels);
      const lines = subframes.map(
        (subframe, index) =>
          `\tsubframe=${index}\twasted_bits=${subframe.wastedBits}\t${describeSubframe(subframe, request.residualText)}`,
      );
      output.write(Buffer.from(`frame=${number}\t${describeFrame(frame)}${lines.join("")}`));
      plots?.addFrame(number, subframes);
      number++;
    }
  }
  const length = rangeLength(input.range, info.totalSamples || undefined);
  await pump(job, { audio: { format: info, length, runs: analysed() }, consumer: { write() {} } });
  plots?.finish();
  output.commit();
  reporter.tell("done");
}
