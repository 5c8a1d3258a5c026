// vblank's metaflac against Debian's: the same status, stdout and files. VBLANK_SEEDS=N tries more sequences.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Block, typeNumber } from "../../../src/flac/metadata/blocks.ts";
import { makePicture } from "../../../src/flac/metadata/picture.ts";
import { readFrom, readMetadata } from "../../../src/flac/metadata/read.ts";
import { serializeBlock, serializeBlocks } from "../../../src/flac/metadata/serialize.ts";
import { CUESHEET, flacFile, GIF, ID3V2, padding, tagBlock } from "../../metaflac/samples.ts";
import { spawn } from "../../support/executable.ts";
import { Random } from "../../support/random.ts";
import { type Suite, shared, tool } from "../suite.ts";
import { ALL_COMMANDS, DECODING_COMMAND, ODD_COMMANDS, QUICK_COMMANDS, randomCommand } from "./commands.ts";
import { Twins } from "./twins.ts";

const SEEDS = Number(process.env.VBLANK_SEEDS ?? 12);
const TOOLS = [tool("metaflac"), tool("flac")];
const TESTBENCH = shared("data/flac");
const REPLAY_GAIN_RATES = [
  8, 11.025, 12, 16, 18.9, 22.05, 24, 28, 32, 36, 37.8, 44.1, 48, 56, 64, 72, 75.6, 88.2, 96, 112, 128, 144, 151.2,
  176.4, 192, 224, 256, 288, 302.4, 352.8, 384, 448, 512, 576, 604.8,
].map((kilohertz) => Math.round(kilohertz * 1000));

/** A tone and noise that swell and fade, encoded by Debian's flac. */
function encoded(
  random: Random,
  { rate = 44100, channels = 2, bits = 16, samples = 44100, blockSize = 4096, ogg = false } = {},
) {
  const pcm = Buffer.alloc((samples * channels * bits) / 8);
  const [pitch, swell] = [random.between(10, 900) / 1000, random.between(1, 90) / 1e5];
  for (let i = 0; i < samples * channels; i++) {
    const level = Math.sin(i * swell) * (0.6 * Math.sin(i * pitch) + random.between(-300, 300) / 1000);
    pcm.writeIntLE(Math.round(level * 2 ** (bits - 1)), (i * bits) / 8, bits / 8);
  }
  const format = `--sample-rate=${rate} --channels=${channels} --bps=${bits} --endian=little --sign=signed${ogg ? " --ogg" : ""}`;
  const command = `flac -s0 --lax -b ${blockSize} --force-raw-format ${format} -o out.flac -`;
  return readFileSync(join(spawn(command.split(" "), { stdin: pcm }).cwd, "out.flac"));
}

/** A file with random blocks in a random order. */
function shuffledFile(random: Random) {
  const flac = encoded(random, { rate: random.pick([44100, 44100, 48000]), samples: random.pick([44100, 40001]) });
  const { info, audioOffset } = readMetadata(readFrom(flac));
  const spare: Block[] = [
    padding(0),
    padding(random.below(60)),
    padding(random.below(9000)),
    tagBlock("ARTIST=a", "Comment=b", "artist=c", "REPLAYGAIN_TRACK_GAIN=+1.00 dB"),
    { kind: "application", id: Buffer.from("abcd"), data: random.bytes(random.below(40)) },
    { kind: "application", id: Buffer.from("wxyz"), data: Buffer.from("text") },
    { kind: "unknown", type: random.between(7, 126), data: random.bytes(random.below(40)) },
  ];
  const blocks = Array.from({ length: random.between(0, 7) }, () => spare.splice(random.below(spare.length), 1)[0]);
  const front = random.below(4) === 0 ? [ID3V2] : [];
  return Buffer.concat([...front, Buffer.from("fLaC"), serializeBlocks([info, ...blocks]), flac.subarray(audioOffset)]);
}

/** Each command works on what the last one left. A difference ends the sequence. */
function* sequence(files: Record<string, Uint8Array>, { seed, length }: { seed: number; length: number }) {
  const random = new Random(seed);
  const twins = new Twins();
  twins.put(files);
  for (let step = 0; step < length; step++) {
    const names = Object.keys(files).slice(0, random.below(5) === 0 ? undefined : 1);
    const result = twins.compare([...randomCommand(random), ...names], `seed ${seed}, step ${step}: `);
    yield result;
    if (!result.passed) return;
  }
}

function* eachAfresh(files: Record<string, Uint8Array>, commands: string[][]) {
  const twins = new Twins();
  for (const command of commands) {
    twins.put({ ...files, out: "" });
    yield twins.compare([...command, ...Object.keys(files)]);
  }
}

function alteredCueSheet(random: Random) {
  const spare = ["0", "00", "02", "3", "100", "255", "x", "", "00:00:74", "00:00:75", "0:0.5", "588", "PRE", "AUDIO"];
  const lines = `${CUESHEET}INDEX 02 00:00:60\nREM FLAC__lead-in 88788\nREM FLAC__lead-out 170 44100`.split("\n");
  const at = random.below(lines.length);
  const words = lines[at].trim().split(" ");
  const change = random.below(5);
  if (change === 0) lines.splice(at, 1);
  else if (change === 1) lines.splice(at, 0, random.pick(lines));
  else if (change === 2) lines[at] = lines[at].toLowerCase();
  else lines[at] = words.with(random.below(words.length), random.pick(spare)).join(" ");
  return `${lines.join("\n")}\n`;
}

/** Files with stray bytes, text that is not UTF-8, or an end inside the padding. */
function irregularFiles() {
  const stray = (block: Block): Block => ({
    kind: "unknown",
    type: typeNumber(block),
    data: Buffer.concat([serializeBlock(block).subarray(4), Buffer.from("\x01xyz")]),
  });
  const texts = ["A=1\0two", "A=\xe9t\xe9", "A=\xc3\xa9\xed\xa0\x80\xe2\x82"].map((text) =>
    Buffer.from(text, "latin1"),
  );
  const picture = makePicture(GIF, { description: "a\0b" });
  return {
    "text.flac": flacFile([{ kind: "vorbis-comment", vendor: texts[1], comments: texts }, picture]),
    "tags.flac": flacFile([stray(tagBlock("A=1")), stray(picture)]),
    "picture.flac": flacFile([tagBlock("A=1"), stray(picture), padding(9)]),
    "padding.flac": flacFile([tagBlock("A=1"), padding(900)]).subarray(0, 500),
  };
}

function testbench() {
  return readdirSync(TESTBENCH.path).map((name) => ({ [name]: readFileSync(join(TESTBENCH.path, name)) }));
}

export const suites: Suite[] = [
  {
    name: "metaflac: random sequences",
    needs: TOOLS,
    *run() {
      for (let seed = 0; seed < SEEDS; seed++) {
        const random = new Random(-seed);
        yield* sequence({ "a.flac": shuffledFile(random), "b é.flac": shuffledFile(random) }, { seed, length: 12 });
      }
    },
  },
  {
    name: "metaflac: odd command lines",
    needs: TOOLS,
    *run() {
      const random = new Random(1);
      const flac = encoded(random);
      yield* eachAfresh({ "a.flac": flac }, ODD_COMMANDS);
      yield* eachAfresh({ "a.oga": encoded(random, { ogg: true }) }, [["--list"], ["--show-bps"], ["--set-tag=A=1"]]);
      const damaged = {
        "cut.flac": flac.subarray(0, 70),
        "short.flac": flac.subarray(0, 30_000),
        "empty.flac": Buffer.alloc(0),
      };
      yield* eachAfresh(damaged, [["--list"], ["--set-tag=A=1"]]);
      const shows = [["--list"], ["--show-tag=A", "--show-vendor-tag", "--show-md5sum"]];
      yield* eachAfresh(irregularFiles(), [...shows, ["--no-utf8-convert", "--list"]]);
    },
  },
  {
    name: "metaflac: altered cuesheets",
    needs: TOOLS,
    *run() {
      const random = new Random(2);
      const files = [encoded(random), encoded(random, { rate: 48000 })];
      const twins = new Twins();
      for (let round = 0; round < SEEDS * 4; round++) {
        const sheet = alteredCueSheet(random);
        twins.put({ "a.flac": files[round % 2], "a.cue": sheet });
        const result = twins.compare(["--import-cuesheet-from=a.cue", "--export-cuesheet-to=-", "./a.flac"]);
        yield { ...result, name: `${round % 2 ? "48" : "44.1"} kHz ${JSON.stringify(sheet)}` };
      }
    },
  },
  {
    name: "metaflac: ReplayGain at every rate",
    needs: TOOLS,
    *run() {
      const random = new Random(3);
      const twins = new Twins();
      for (const rate of REPLAY_GAIN_RATES) {
        const format = { rate, channels: random.between(1, 2), bits: random.pick([8, 16, 24, 32]) };
        // A second is twenty windows, which puts the loudest 5% on a boundary; 100 samples are less than one.
        const lengths = [Math.min(rate, 96000), random.between(rate >> 3, rate >> 2), 100];
        const blockSize = random.pick([4096, 4608, 1001]);
        twins.put(
          Object.fromEntries(
            lengths.map((samples, i) => [`${i}.flac`, encoded(random, { ...format, samples, blockSize })]),
          ),
        );
        yield twins.compare(["--scan-replay-gain", "--add-replay-gain", "0.flac", "1.flac", "2.flac"], `${rate} Hz: `);
      }
    },
  },
  {
    name: "metaflac: the testbench together",
    needs: [...TOOLS, TESTBENCH],
    *run() {
      const files = Object.assign({}, ...testbench());
      const twins = new Twins();
      twins.put(files);
      for (const command of QUICK_COMMANDS) yield twins.compare([...command, ...Object.keys(files)]);
      for (const file of testbench()) yield* eachAfresh(file, [DECODING_COMMAND]);
    },
  },
  {
    name: "metaflac: the testbench file by file",
    needs: [...TOOLS, TESTBENCH],
    slow: true,
    *run() {
      for (const [seed, file] of testbench().entries()) {
        yield* eachAfresh(file, ALL_COMMANDS);
        yield* sequence(file, { seed: 1000 + seed, length: 12 });
      }
    },
  },
];
