// The codec against flac and ffmpeg: decoded bytes, readable output and file sizes.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeFlac } from "../../../src/flac/memory.ts";
import { makeAudio } from "../../flac/signals.ts";
import { scratch, spawn, VBLANK, vblank } from "../../support/executable.ts";
import { Random } from "../../support/random.ts";
import { type Case, type Suite, shared, tool } from "../suite.ts";
import { metadataOf, reference, verdict } from "./compare.ts";

const TESTBENCH = shared("data/flac");
const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const MOST_GROWTH = 0.001;

function testbench(pattern = /./) {
  return readdirSync(TESTBENCH.path)
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => ({ name, path: join(TESTBENCH.path, name) }));
}

/** Without STREAMINFO, flac 1.4.2 writes a 68-byte header and then one of 44 over it, leaving the rest among the samples. */
function withoutStrayHeader(wav: Buffer) {
  const stray = wav.length - 8 - wav.readUInt32LE(4);
  return stray === 24 ? Buffer.concat([wav.subarray(0, 44), wav.subarray(68)]) : wav;
}

function* decoding(): Generator<Case> {
  for (const { name, path } of testbench()) {
    const cwd = scratch();
    reference(["flac", "-sd", path, "-o", "theirs.wav"], cwd);
    reference([VBLANK, "flac", "-sd", path, "-o", "ours.wav"], cwd);
    const [theirs, ours] = ["theirs.wav", "ours.wav"].map((file) => readFileSync(join(cwd, file)));
    yield verdict(name, !ours.equals(withoutStrayHeader(theirs)) && "the bytes differ");
  }
}

/** Nothing above 20 kHz, at 96 kHz and 24 bits: its predictors have very large coefficients. */
function oversampled() {
  const random = new Random(5);
  const tones = Array.from({ length: 200 }, () => ({ hertz: random.between(50, 20_000), phase: random.below(628) }));
  const sampleAt = (i: number) =>
    tones.reduce((sum, { hertz, phase }) => sum + (2e7 / (hertz + 50)) * Math.sin((hertz * i) / 15279 + phase), 0);
  return {
    sampleRate: 96000,
    bitsPerSample: 24,
    channels: [Int32Array.from({ length: 32768 }, (_, i) => sampleAt(i))],
  };
}

/** Only frames count, so that padding cannot hide a difference. */
function* sizes(pattern: RegExp): Generator<Case> {
  const cwd = scratch();
  const files = [...testbench(pattern), { name: "oversampled", path: join(cwd, "oversampled.in") }];
  writeFileSync(join(cwd, "oversampled.in"), encodeFlac(oversampled()));
  for (const { name, path } of files) reference(["flac", "-sd", path, "-o", `${name}.wav`], cwd);
  const inputs = files.map(({ name }) => `${name}.wav`);
  const frameBytes = (name: string) => {
    const file = readFileSync(join(cwd, `${name}.flac`));
    return file.length - metadataOf(file).audioOffset;
  };
  for (const level of LEVELS) {
    reference(["flac", "-sf", "--lax", `-${level}`, "--output-prefix=theirs-", ...inputs], cwd);
    reference([VBLANK, "flac", "-sf", "--lax", `-${level}`, ...inputs], cwd);
    reference(["flac", "-st", ...files.map(({ name }) => `${name}.flac`)], cwd);
    for (const { name } of files) {
      const growth = frameBytes(name) / frameBytes(`theirs-${name}`) - 1;
      yield { name: `-${level} ${name}`, passed: growth <= MOST_GROWTH, detail: `${(100 * growth).toFixed(2)}%` };
    }
  }
}

const SHAPES = [
  { length: 9000, kind: "music" },
  { length: 9000, kind: "square", channels: 1, bitsPerSample: 8, sampleRate: 11025 },
  { length: 5000, channels: 8, bitsPerSample: 24, sampleRate: 192000 },
  { length: 5000, bitsPerSample: 20, sampleRate: 35467 },
  { length: 5000, bitsPerSample: 5 },
];
const SETTINGS = [
  ...LEVELS.map((level) => `-${level}`),
  "--ogg",
  "--ogg -b 16",
  "-ep -l 32 -b 65535 -r 15",
  "--limit-min-bitrate",
];

/** flac checks our MD5, and ffmpeg must give the same samples as it does for flac's file. */
function* readers(): Generator<Case> {
  const cwd = scratch();
  const names = SHAPES.map((shape, index) => {
    writeFileSync(join(cwd, `${index}.flac`), encodeFlac(makeAudio(new Random(index), shape)));
    return `${index}.flac`;
  });
  const samples = (files: string[]) => {
    const maps = files.flatMap((_, index) => ["-map", String(index)]);
    const inputs = files.flatMap((file) => ["-i", file]);
    const { stdout, stderr } = spawn(
      ["ffmpeg", "-v", "error", ...inputs, ...maps, "-c", "pcm_s32le", "-f", "streamhash", "-"],
      { cwd },
    );
    return stdout + stderr;
  };
  reference(["flac", "-sf", "--lax", ...names], cwd);
  const expected = samples(names);
  for (const settings of SETTINGS) {
    reference([VBLANK, "flac", "-sf", "--lax", ...settings.split(" "), "--output-prefix=ours", ...names], cwd);
    const ours = names.map((name) => `ours${settings.includes("--ogg") ? name.replace(".flac", ".oga") : name}`);
    yield verdict(`flac reads ${settings}`, spawn(["flac", "-stw", ...ours], { cwd }).stderr);
    const actual = samples(ours);
    yield verdict(`ffmpeg reads ${settings}`, (actual !== expected || !expected.includes("SHA256")) && actual);
  }
}

/** What ffmpeg writes to a pipe, with no sizes, is read; and it reads each kind of file that we decode to. */
function* containers(): Generator<Case> {
  const cwd = scratch();
  writeFileSync(join(cwd, "in.flac"), encodeFlac(makeAudio(new Random(1), { length: 5001, kind: "music" })));
  const ffmpeg = (input: string, output: string) =>
    reference(["ffmpeg", "-v", "error", "-i", input, ...output.split(" "), "-"], cwd);
  const expected = ffmpeg("in.flac", "-f s16le");
  const raw = ["--force-raw-format", "--endian=little", "--sign=signed"];
  for (const format of ["wav", "wav -rf64 always", "w64", "aiff", "aiff -c pcm_s16le", "flac", "oga -c flac"]) {
    const encoded = vblank(["flac", "-s", "-"], { stdin: ffmpeg("in.flac", `-f ${format}`) });
    const decoded = spawn(["flac", "-sd", ...raw, "-"], { stdin: encoded.bytes });
    yield verdict(`from ${format}`, !decoded.bytes.equals(expected) && `differs ${encoded.stderr}`);
  }
  for (const format of ["extensible-wave", "aiff-c-none", "aiff-c-sowt"]) {
    reference([VBLANK, "flac", "-sd", `--force-${format}-format`, "in.flac", "-o", format], cwd);
    reference(["flac", "-s", format], cwd);
    yield verdict(
      `to ${format}`,
      [format, `${format}.flac`].some((file) => !ffmpeg(file, "-f s16le").equals(expected)) && "differs",
    );
  }
}

export const suites: Suite[] = [
  { name: "flac: the testbench decodes as in flac", needs: [tool("flac"), TESTBENCH], run: decoding },
  { name: "flac: flac and ffmpeg read our files", needs: [tool("flac"), tool("ffmpeg")], run: readers },
  { name: "flac: containers to and from ffmpeg", needs: [tool("flac"), tool("ffmpeg")], run: containers },
  { name: "flac: sizes at each level", needs: [tool("flac"), TESTBENCH], run: () => sizes(/^subset-(01|23|6[034])/) },
  { name: "flac: sizes over the whole testbench", needs: [tool("flac"), TESTBENCH], slow: true, run: () => sizes(/./) },
];
