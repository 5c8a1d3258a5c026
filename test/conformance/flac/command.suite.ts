// The same command lines through Debian's flac and ours: statuses, file names, decoded bytes and metadata.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeFlac } from "../../../src/flac/memory.ts";
import { encodePng } from "../../../src/host/image/png.ts";
import { makeAudio } from "../../flac/signals.ts";
import { scratch } from "../../support/executable.ts";
import { Random } from "../../support/random.ts";
import { type Suite, tool } from "../suite.ts";
import { reference, sideBySide } from "./compare.ts";

const RAW = "--endian=big --sign=unsigned --channels=2 --bps=16 --sample-rate=44100";
const CUE = 'FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\nTRACK 02 AUDIO\nINDEX 00 00:00:10\nINDEX 01 00:00:15\n';

/** Every input but the first few is made by flac itself. */
function makeInputs() {
  const folder = scratch();
  const put = (name: string, data: Uint8Array | string) => writeFileSync(join(folder, name), data);
  const get = (name: string) => readFileSync(join(folder, name));
  const flac = (line: string) => reference(["flac", "-s", ...line.split(" ")], folder);
  const shapes = {
    cd: { length: 588 * 25 },
    odd: { length: 1001, channels: 1, bitsPerSample: 24 },
    byte: { length: 1001, channels: 1, bitsPerSample: 8 },
    twelve: { length: 1000, bitsPerSample: 12 },
    six: { length: 1000, channels: 6, bitsPerSample: 20, sampleRate: 96000 },
    wide: { length: 1000, bitsPerSample: 32 },
    short: { length: 1000 },
  };
  for (const [name, shape] of Object.entries(shapes)) {
    put(`${name}.fla`, encodeFlac(makeAudio(new Random(1), { ...shape, kind: "music" })));
    flac(`-d ${name}.fla`);
  }
  put("cover.png", encodePng({ width: 2, height: 2, pixels: new Int32Array(4) }));
  put("disc.cue", CUE);
  put("note.txt", "two\nlines");
  put("bare.raw", get("cd.wav").subarray(44));
  put("noextension", get("cd.wav"));
  put("cut.wav", get("cd.wav").subarray(0, 20044));
  put("torn.wav", get("cd.wav").subarray(0, 20045));
  const listed = Buffer.concat([get("short.wav"), Buffer.from("LIST\x03\0\0\0abc\0")]);
  listed.writeUInt32LE(listed.length - 8, 4);
  put("listed.wav", listed);
  for (const extension of ["aiff", "rf64", "w64"]) flac(`-d odd.fla -o odd.${extension}`);
  for (const extension of ["wav", "aiff", "w64"])
    flac(`--keep-foreign-metadata odd.${extension} -o ${extension}-kept.flac`);
  flac("--keep-foreign-metadata listed.wav -o list-kept.flac");
  flac("cd.wav -T A=1 --picture cover.png --cuesheet disc.cue -P 100 -o full.flac");
  flac("cd.wav --ogg --serial-number=7 -o wrapped.oga");
  put("cut.flac", get("full.flac").subarray(0, 12000));
  put("bad.flac", Buffer.from(get("full.flac")).fill(0, 12000, 12010));
  put("sum.flac", Buffer.from(get("full.flac")).fill(1, 26, 30));
  return folder;
}

const DECODING = [
  ...["odd", "byte", "twelve", "six", "wide"].flatMap((name) =>
    ["wav", "aiff", "rf64", "w64"].map((kind) => `-d ${name}.fla -o out.${kind}`),
  ),
  ...["aiff", "rf64", "wave64", "legacy-wave"].map((kind) => `-d --force-${kind}-format twelve.fla`),
  ...["big --sign=signed", "big --sign=unsigned", "little --sign=unsigned"].map(
    (raw) => `-d --force-raw-format --endian=${raw} odd.fla`,
  ),
  ...[
    "--skip=5000",
    "--until=0:00.25",
    "--skip=100 --until=+4000",
    "--until=-1",
    "--until=-0",
    "--cue=2.1",
    "--cue=1.1-1.5",
    "--cue=-9.1",
  ].map((part) => `-d ${part} full.flac`),
  ...[
    "--skip=99999",
    "--until=99999",
    "--skip=9 --until=5",
    "--skip=-1",
    "--cue=1.1 --skip=1",
    "--endian=big",
    "--force-raw-format",
  ].map((wrong) => `-d ${wrong} full.flac`),
  ...["-d", "-t", "-tF"].flatMap((mode) => [`${mode} bad.flac`, `${mode} sum.flac`]),
  "-d cut.flac",
  "-dF sum.flac",
  "-sdc full.flac short.fla",
  "-d --output-prefix=new- --delete-input-file full.flac",
  "-d missing.flac full.flac",
  "-d full.flac -o cd.wav",
  "-df full.flac -o odd.wav",
  "-d wrapped.oga",
  "-d --skip=5000 --serial-number=7 wrapped.oga",
  "-d --serial-number=8 wrapped.oga",
  "-t --skip=1 full.flac",
  "-a full.flac",
  "-a --residual-text wide.fla",
  "-d --keep-foreign-metadata wav-kept.flac list-kept.flac",
  "-d --keep-foreign-metadata aiff-kept.flac -o out.aiff",
  "-d --keep-foreign-metadata w64-kept.flac -o out.w64",
  "-d --keep-foreign-metadata w64-kept.flac -o out.aiff",
  "-d --keep-foreign-metadata full.flac",
  "-d --keep-foreign-metadata-if-present full.flac",
  "-dw list-kept.flac",
];

const ENCODING = [
  "cd.wav odd.wav byte.wav twelve.wav six.wav wide.wav noextension",
  ...["aiff", "rf64", "w64"].flatMap((kind) => [`odd.${kind}`, `--keep-foreign-metadata odd.${kind}`]),
  "--keep-foreign-metadata listed.wav",
  `${RAW} bare.raw`,
  `${RAW} --force-raw-format --skip=11 cd.wav`,
  "bare.raw",
  "--channels=2 cd.wav",
  ...[
    "-0",
    "-b 1024 --best -V",
    "-l 0",
    "-ep -r 2,4 -A hann -A gauss(0.2)",
    "-b 5000",
    "-l 13",
    "--lax -b 65535 -l 32 -r 15 -q 15",
    "-b 5",
    "-r 3,2",
    "--no-md5-sum",
    "--replay-gain --no-padding",
    "-w --skip=1 --cuesheet=disc.cue",
    "-9",
    "--ver",
    "--no-mid --no-pad --no-seekt",
    "-S 5 -S 6 -S X -S 999999 -S 3x -P 3",
    "-T A=1 -T b=é --tag-from-file=C=note.txt --picture=4||back||cover.png",
    "-T nameless",
    "--cuesheet=disc.cue",
    "--cuesheet=disc.cue --no-cued-seekpoints",
    "--skip=0:00.1 --until=-100",
    "--replay-gain short.wav",
    "--sector-align short.wav listed.wav",
    "--ogg",
    "--ogg --replay-gain",
    "--delete-input-file --output-prefix=x",
    "-o full.flac",
    "-o x.flac short.wav",
    "missing.wav",
  ].map((options) => `${options} cd.wav`),
  "cut.wav --no-seektable",
  "-w cut.wav",
  "torn.wav",
  "--ignore-chunk-sizes listed.wav --no-seektable",
  "full.flac",
  "-f -8 --delete-input-file full.flac",
  ...["-T B=2", "--picture=4||||cover.png", "-S 2x", "--no-seektable -P 7", "--skip=588", "--ogg"].map(
    (options) => `${options} full.flac -o out.flac`,
  ),
  "wrapped.oga",
  "bad.flac -o out.flac",
  "-d",
];

export const suites: Suite[] = [
  {
    name: "flac: command lines, against flac",
    needs: [tool("flac")],
    *run() {
      const folder = makeInputs();
      for (const line of [...DECODING, ...ENCODING]) yield sideBySide(line, folder);
    },
  },
];
