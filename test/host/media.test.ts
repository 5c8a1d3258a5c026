import { expect, test } from "bun:test";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { UserError } from "../../src/common/errors.ts";
import { Match } from "../../src/emu/system.ts";
import { listZip } from "../../src/host/media/archive.ts";
import { loadMedia } from "../../src/host/media/load.ts";
import { writeFileSafely } from "../../src/host/safe-file.ts";
import { scratch } from "../support/executable.ts";
import { Random } from "../support/random.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const GAME = bytes("GAME one ".repeat(20));
const OTHER = bytes("GAME two");
const TEXT = bytes("Some words");
const systems = [
  {
    name: "nes",
    slots: [{ extensions: [".nes", ".md"] }],
    recognize: (file) => ({ slot: "cartridge", match: file.bytes[0] === GAME[0] ? Match.CONTENT : Match.NONE }),
  },
];

function load(name: string, content: Uint8Array, member = "") {
  const path = join(scratch(), name);
  writeFileSafely(path, content);
  return loadMedia(path + member, { systems });
}

test.each([
  ["clutter", { "README.md": TEXT, "__MACOSX/._g.nes": OTHER, "games/g.nes": GAME }, "g.nes"],
  ["an upper-case extension", { "G.NES": GAME, "notes.txt": TEXT }, "G.NES"],
  ["a document that is named like a game", { "g.nes": GAME, "manual.md": TEXT }, "g.nes"],
  ["an unknown extension", { "g.rom": GAME, "notes.txt": TEXT }, "g.rom"],
  ["a path that climbs", { "..\\..\\g.nes": GAME }, "g.nes"],
])("the game is found in a zip with %s", (_, files, name) => {
  expect(load("a.ZIP", zipSync(files))).toMatchObject({ name, bytes: GAME });
});

test("several games are listed, and one can be chosen", () => {
  const zip = zipSync({ "a.nes": GAME, "more/b.nes": OTHER }, { level: 0 });
  expect(() => load("a.zip", zip)).toThrow(/several games.*\n {2}a\.nes\n {2}more\/b\.nes/);
  expect(load("a.zip", zip, "/more/b.nes").bytes).toEqual(OTHER);
  expect(() => load("a.zip", zip, "/c.nes")).toThrow("there is no c.nes");
});

test("a zip without a game says what it holds", () => {
  expect(() => load("a.zip", zipSync({ "notes.txt": TEXT }))).toThrow(/no game.*\n {2}notes\.txt/);
  expect(() => load("a.zip", zipSync({}))).toThrow("no game");
});

test("gzip is told by content, and loses its extension", () => {
  expect(load("g.nes.GZ", gzipSync(GAME))).toMatchObject({ name: "g.nes", bytes: GAME });
  expect(load("g.nes", gzipSync(GAME)).bytes).toEqual(GAME);
  expect(() => load("g.gz", gzipSync(GAME).subarray(0, -9))).toThrow("damaged");
});

test("the ROM path is searched, with each system's subfolder and extensions", () => {
  const folder = scratch();
  writeFileSafely(join(folder, "nes", "my gamé.nes"), GAME);
  expect(loadMedia("my gamé", { systems, rompath: [scratch(), folder] }).bytes).toEqual(GAME);
  expect(() => loadMedia("absent.nes", { systems, rompath: [folder] })).toThrow("absent.nes: no such file");
});

test.each([
  [24, 0x7fffffff, "limit of 64 MiB"],
  [24, 4, "damaged"],
  [16, 0, "damaged"],
  [8, 0x00080001, "encrypted"],
  [8, 0x000e0000, "method 14"],
])("a directory entry whose field at %i is %i is refused", (offset, value, message) => {
  const zip = Buffer.from(zipSync({ "g.nes": GAME }));
  zip.writeUInt32LE(value, zip.indexOf("PK\x01\x02") + offset);
  expect(() => load("a.zip", zip)).toThrow(message);
});

test("a zip with random damage gives the true content or a refusal", () => {
  const zip = zipSync({ "a.nes": GAME, "b.nes": [GAME, { level: 0 }] });
  const random = new Random(2);
  for (let round = 0; round < 1000; round++) {
    try {
      for (const entry of listZip(random.mutate(zip))) expect(Buffer.compare(entry.read(), GAME)).toBe(0);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  }
});
