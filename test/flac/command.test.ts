import { describe, expect, test } from "bun:test";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OggTransport } from "../../src/flac/containers/ogg-writer.ts";
import { decodeFlac } from "../../src/flac/memory.ts";
import { findBlock } from "../../src/flac/metadata/blocks.ts";
import { addTags, ensureTagBlock } from "../../src/flac/metadata/tags.ts";
import { openStream } from "../../src/flac/stream/open.ts";
import { folderWith, spawn, VBLANK, vblank } from "../support/executable.ts";
import { Pty } from "../support/pty.ts";
import { decode, encode, inputOf, packed, pcmFile } from "./streams.ts";

const audio = packed({ length: 588 * 20, kind: "music" });
const WAV = pcmFile(audio, "wave");
const FLAC = encode(audio);

/** A folder with some files, in which to run the command. */
function project(files: Record<string, Uint8Array | string>) {
  const cwd = folderWith(files);
  return {
    cwd,
    flac: (line: string, stdin?: Uint8Array) => vblank(["flac", ...line.split(" ")], { cwd, stdin }),
    read: (name: string) => readFileSync(join(cwd, name)),
    names: () => readdirSync(cwd).sort(),
  };
}

test("a file goes there and back with its time and permissions, also under the name flac", () => {
  const { cwd, read } = project({ "my é.wav": WAV });
  chmodSync(join(cwd, "my é.wav"), 0o640);
  utimesSync(join(cwd, "my é.wav"), 1000, 2000);
  symlinkSync(VBLANK, join(cwd, "flac"));
  expect(spawn(["./flac", "-V", "--delete-input-file", "my é.wav"], { cwd }).stderr).toMatch(
    /^my é.wav: Verify OK, wrote \d+ bytes, ratio=0\.\d{3}\n$/,
  );
  expect(spawn(["./flac", "-d", "my é.flac"], { cwd }).stderr).toBe("my é.flac: done\n");
  expect(read("my é.wav")).toEqual(WAV);
  expect(statSync(join(cwd, "my é.wav"))).toMatchObject({ mode: 0o100640, mtimeMs: 2_000_000 });
});

test("the executable's workers change nothing", () => {
  const long = { ...audio, pcm: Buffer.alloc(audio.pcm.length * 200, audio.pcm) };
  const { flac, read } = project({ "a.wav": pcmFile(long, "wave") });
  flac("-j1 a.wav -o one.flac");
  flac("-j3 a.wav -o three.flac");
  expect(read("three.flac").equals(read("one.flac"))).toBe(true);
  expect(flac("-j3 -dc one.flac").bytes.equals(read("a.wav"))).toBe(true);
});

test("a piped WAV without sizes gets its true count, or 0 in a pipe", () => {
  const { flac, read } = project({});
  const unsized = Buffer.from(WAV).fill(0xff, 4, 8).fill(0xff, 40, 44);
  flac("- -o a.flac", unsized);
  const piped = flac("-", unsized).bytes;
  expect([read("a.flac"), piped].map((file) => openStream(inputOf(file)).info.totalSamples)).toEqual([588 * 20, 0]);
  expect(flac("-d -", piped).bytes.subarray(44)).toEqual(audio.pcm);
});

test("ID3 tags are read past, and named by -t", () => {
  const tagged = Buffer.concat([Buffer.from("ID3\x03\0\0\0\0\0\x05hello"), FLAC, Buffer.from("TAG".padEnd(128))]);
  const { flac, read } = project({ "a.flac": tagged });
  expect(flac("-t a.flac")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/ID3v2.*\n.*ID3v1.*\na.flac: ok\n/),
  });
  expect(flac("a.flac -o b.flac").status).toBe(0);
  expect(decode(inputOf(read("b.flac")))).toEqual(audio.pcm);
});

test("a tag file and a cuesheet may be saved as Windows saves them", () => {
  const cue = '\ufeffCATALOG 1234567890123\r\nFILE "a" WAVE\r\n\r\nTRACK 01 AUDIO\r\nINDEX 01 00:00:00';
  const { flac, read } = project({ "a.wav": WAV, "a.cue": cue, "t.txt": Buffer.from("\ufeffÉté", "utf16le") });
  flac("a.wav --cuesheet=a.cue --tag-from-file=T=t.txt");
  expect(findBlock(openStream(inputOf(read("a.flac"))).blocks, "cuesheet").catalog).toBe("1234567890123");
  expect(decodeFlac(read("a.flac")).tags).toEqual([{ name: "T", value: "Été" }]);
});

test.each([
  ["--tag-from-file=T=t.txt", "Windows-1252"],
  ["--cuesheet=a.cue", "audio CD"],
])("-w makes an error of the warning about %s", (option, cause) => {
  const cue = 'FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\n';
  const { flac, names } = project({ "a.wav": WAV, "a.cue": cue, "t.txt": Buffer.from("Été", "latin1") });
  const stderr = expect.stringContaining(cause);
  expect(flac(`${option} --skip=1 a.wav -w`)).toMatchObject({ status: 1, stderr });
  expect(names()).not.toContain("a.flac");
  expect(flac(`${option} --skip=1 a.wav`)).toMatchObject({ status: 0, stderr });
});

test("Ogg FLAC gets a seek table, and --no-md5-sum no signature", () => {
  const { cwd, flac } = project({ "a.wav": WAV });
  flac("--ogg -S 5000 --no-md5-sum a.wav");
  const [info, , table] = JSON.parse(vblank(["metaflac", "--json", "--list", "a.oga"], { cwd }).stdout)[0].blocks;
  expect(info.md5).toBe("0".repeat(32));
  expect(table.points).toMatchObject([{ sample: 4096, frameSamples: 4096 }]);
  expect(flac("-dc --skip=5000 a.oga").bytes.subarray(44)).toEqual(audio.pcm.subarray(4 * 5000));
});

test("a file's result does not depend on the files before it", () => {
  const { flac, read } = project({ "a.wav": WAV, "b.wav": WAV.subarray(0, 9044), "c.wav": WAV });
  flac("a.wav b.wav c.wav");
  expect(read("c.flac")).toEqual(read("a.flac"));
  flac("-df a.flac b.flac c.flac");
  expect(read("c.wav")).toEqual(WAV);
});

test("a chained Ogg file is decoded whole on request, and is not deleted otherwise", () => {
  const link = (serial: number) =>
    encode(audio, { blocks: [ensureTagBlock([])], transport: new OggTransport({ serial, blockSize: 4096 }) });
  const { flac, read, names } = project({ "a.oga": Buffer.concat([link(1), link(2)]) });
  expect(flac("-d --delete-input-file a.oga").stderr).toContain("--decode-chained-stream");
  expect(names()).toEqual(["a.oga"]);
  flac("-d --decode-chained-stream a.oga");
  expect(read("a.wav")).toEqual(pcmFile({ ...audio, pcm: Buffer.concat([audio.pcm, audio.pcm]) }, "wave"));
});

test("ReplayGain is applied, from the track's tags if the album has none", () => {
  const tags = ensureTagBlock([]);
  addTags(tags, [
    { name: "REPLAYGAIN_TRACK_GAIN", value: "-20 dB" },
    { name: "REPLAYGAIN_TRACK_PEAK", value: "1" },
  ]);
  const { flac } = project({ "a.flac": encode(audio, { blocks: [tags] }) });
  const quiet = flac("-dc --apply-replaygain-which-is-not-lossless a.flac").bytes;
  for (const at of [4044, 8046]) expect(Math.abs(quiet.readInt16LE(at) - WAV.readInt16LE(at) / 10)).toBeLessThan(4);
});

test("-F rescues the audio behind damaged metadata", () => {
  const { flac, read } = project({ "a.flac": encode(audio, { blocks: [ensureTagBlock([])] }).fill(0xff, 43, 46) });
  expect(flac("-d a.flac")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("VORBIS_COMMENT block at byte 42"),
  });
  flac("-dF a.flac");
  expect(read("a.wav")).toEqual(WAV);
});

test("mistakes are named, unless nothing is to be said", () => {
  const { flac } = project({});
  expect(flac("--verfy a")).toMatchObject({ status: 1, stderr: expect.stringContaining("did you mean --verify?") });
  expect(flac("-b 5 a").stderr).toContain('--blocksize: "5" is not a whole number from 16 to 65535');
  expect(flac("\x1b[2J").stderr).toBe("\\x1B[2J: ERROR: cannot open it: no such file or folder\n");
  expect(flac("-b 5 --totally-silent a")).toMatchObject({ status: 1, stderr: "" });
});

test("sizes that a file only claims take no memory", () => {
  const { cwd } = project({
    "chunk.wav": Buffer.from(WAV).fill(0xfe, 16, 20),
    "total.flac": Buffer.from(FLAC).fill(0xff, 21, 26),
    "table.wav": Buffer.from(WAV).fill(0xf0, 40, 44).fill(0, 24, 28).fill(1, 24, 25),
  });
  const script = `ulimit -d 1000000; "$0" flac chunk.wav table.wav; "$0" flac -d total.flac; "$0" flac -t total.flac`;
  expect(spawn(["bash", "-c", script, VBLANK], { cwd }).stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/^chunk.wav: ERROR: it ends at byte \d+ with no data chunk/),
    expect.stringMatching(/^table.wav: WARNING: it ends after 11760 of/),
    expect.stringMatching(/^table.wav: wrote/),
    expect.stringMatching(/^total.flac: ERROR: the audio is too long for a WAV/),
    expect.stringMatching(/^total.flac: ERROR: the audio ends at byte/),
  ]);
});

describe("nothing is lost", () => {
  const files = {
    "keep.wav": WAV,
    "keep.aiff": pcmFile(packed({ length: 9 }), "aiff"),
    "cut.flac": FLAC.subarray(0, 9000),
    "flac.wav": FLAC,
  };

  test.each([
    ["-df missing.flac -o keep.wav", "no such file"],
    ["-df keep.wav", "not a FLAC file"],
    ["-df flac.wav", "its own output"],
    ["-df --delete-input-file cut.flac -o keep.wav", "the file ends inside a frame"],
    ["-f --delete-input-file cut.flac", "the file ends inside a frame"],
    ["-f -b 5000 keep.wav -o cut.flac", "--lax"],
    ["--delete-input-file keep.wav -o /dev/full", "no space left"],
  ])("by %s", (line, cause) => {
    const { flac, read, names } = project(files);
    expect(flac(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
    expect(Object.fromEntries(names().map((name) => [name, read(name)]))).toEqual(files);
  });

  test("by inputs that share an output, or by deleting what was damaged", () => {
    const { flac, read, names } = project(files);
    expect(flac("-f --delete-input-file keep.wav keep.aiff").status).toBe(1);
    expect(decode(inputOf(read("keep.flac")))).toEqual(audio.pcm);
    flac("-dF --delete-input-file cut.flac");
    expect(names()).toEqual(["cut.flac", "cut.wav", "flac.wav", "keep.aiff", "keep.flac"]);
  });

  test("by Ctrl-C, even while a pipe is silent", async () => {
    const { cwd, read, names } = project({ "a.flac": FLAC });
    const child = Bun.spawn([VBLANK, "flac", "-f", "-", "-o", "a.flac"], { cwd, stdin: "pipe" });
    child.stdin.write(WAV.subarray(0, 20_000));
    await child.stdin.flush();
    while (names().length < 2) await Bun.sleep(10);
    child.kill("SIGINT");
    await child.exited;
    expect([child.signalCode, names(), read("a.flac")]).toEqual(["SIGINT", ["a.flac"], FLAC]);
  });
});

test("a long job shows its progress on a terminal", async () => {
  const { cwd } = project({ "a.wav": WAV });
  const slowly = `head -c 23564 a.wav; until [ -e go ]; do sleep 0.05; done`;
  await using pty = new Pty(["sh", "-c", `(${slowly}) | "${VBLANK}" flac - -o a.flac`], { cwd });
  await pty.until("-: 50% complete");
  writeFileSync(join(cwd, "go"), "");
  await pty.until("WARNING: it ends after 5880 of its 11760 samples");
});
