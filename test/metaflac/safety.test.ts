import { dlopen } from "bun:ffi";
import { describe, expect, test } from "bun:test";
import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  statfsSync,
  statSync,
  symlinkSync,
  utimesSync,
  watch,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { makePicture } from "../../src/flac/metadata/picture.ts";
import { VBLANK } from "../support/executable.ts";
import { Folder } from "./folder.ts";
import { flacFile, GIF, ID3V1, ID3V2, padding, tagBlock } from "./samples.ts";

const PADDED = flacFile([tagBlock("A=1"), padding(1000)]);
const TIGHT = flacFile([tagBlock("A=1")]);

/** Any change to the tags moves the picture, whose every byte then differs. */
function withPicture(size: number) {
  return flacFile([tagBlock("A=1"), makePicture(Buffer.alloc(size, GIF.toString("hex"), "hex")), padding(1000)]);
}

describe("saving", () => {
  test("an edit that fits is made in the same file, and can keep its time", () => {
    const folder = new Folder({ "a.flac": PADDED, "b.flac": withPicture(50_000) });
    for (const name of folder.names()) {
      utimesSync(folder.path(name), 1e9, 1e9);
      const { ino, size, mtimeMs } = statSync(folder.path(name));
      folder.sh(`metaflac --preserve-modtime --set-tag=B=2 ${name}`);
      expect(statSync(folder.path(name))).toMatchObject({ ino, size, mtimeMs });
      expect(folder.tags(name)).toEqual(["A=1", "B=2"]);
    }
  });

  test("a rewrite keeps the link, the mode and ID3 tags, and warns of hard links", () => {
    const folder = new Folder({ "a.flac": Buffer.concat([ID3V2, TIGHT, ID3V1]) });
    chmodSync(folder.path("a.flac"), 0o600);
    symlinkSync("a.flac", folder.path("link.flac"));
    linkSync(folder.path("a.flac"), folder.path("hard.flac"));
    expect(folder.sh("metaflac --set-tag=B=2 link.flac").stderr).toContain("hard links");
    expect(lstatSync(folder.path("link.flac")).isSymbolicLink()).toBe(true);
    expect(statSync(folder.path("a.flac")).mode & 0o777).toBe(0o600);
    expect(folder.read("a.flac")).toEqual(Buffer.concat([ID3V2, flacFile([tagBlock("A=1", "B=2")]), ID3V1]));
  });

  test.if(process.platform === "linux")("a rewrite keeps extended attributes", () => {
    const folder = new Folder({ "a.flac": TIGHT });
    const { setxattr, getxattr } = dlopen("libc.so.6", {
      setxattr: { args: ["ptr", "ptr", "ptr", "usize", "i32"], returns: "i32" },
      getxattr: { args: ["ptr", "ptr", "ptr", "usize"], returns: "i32" },
    }).symbols;
    const [path, name] = [folder.path("a.flac"), "user.rating"].map((text) => Buffer.from(`${text}\0`));
    const [before, after] = [Buffer.from("5\0stars"), Buffer.alloc(7)];
    // A file system without attributes refuses both calls.
    const expected = setxattr(path, name, before, before.length, 0) === 0 ? before : Buffer.alloc(7);
    expect(folder.sh("metaflac --set-tag=B=2 a.flac")).toMatchObject({ status: 0, stderr: "" });
    getxattr(path, name, after, after.length);
    expect(after).toEqual(expected);
  });

  test("a bad file is reported and the rest are done", () => {
    const folder = new Folder({ "a.flac": PADDED, "b.flac": PADDED.subarray(0, 50), "c.flac": TIGHT });
    for (const operation of ["--set-tag=B=2", "--show-tag=B"]) {
      const { status, stderr } = folder.sh(`metaflac ${operation} a.flac b.flac . none c.flac`);
      expect(status).toBe(1);
      expect(stderr).toMatch(/^b.flac: .*cut off\n\.: .*folder\nnone: .*no such file.*\n$/);
    }
    expect(folder.sh("metaflac --show-tag=B a.flac b.flac c.flac").stdout).toBe("a.flac:B=2\nc.flac:B=2\n");
  });

  test("an export does not replace a FLAC file", () => {
    const folder = new Folder({ "a.flac": PADDED, "b.flac": PADDED });
    expect(folder.sh("metaflac --export-tags-to a.flac b.flac").status).toBe(1);
    expect(folder.read("a.flac")).toEqual(PADDED);
  });
});

describe("without room on the disk", () => {
  test.each([
    ["in place", withPicture(50_000)],
    ["by rewriting", TIGHT],
  ])("an edit %s leaves the old file", (_, original) => {
    const folder = new Folder({ "a.flac": original });
    const { status, stderr } = folder.sh("trap '' XFSZ; ulimit -f 16; metaflac --set-tag=B=2 a.flac");
    expect([status, stderr]).toEqual([1, expect.stringContaining("cannot write")]);
    expect([folder.names(), folder.read("a.flac")]).toEqual([["a.flac"], original]);
  });

  test.if(existsSync("/dev/full")).each(["--list >/dev/full", "--show-tag=A >/dev/full", "--export-tags-to=/dev/full"])(
    "%s is an error",
    (words) => {
      const { status, stderr } = new Folder({ "a.flac": PADDED }).sh(`metaflac a.flac ${words}`);
      expect([status, stderr]).toEqual([1, expect.stringContaining("no space left")]);
    },
  );
});

describe("stopped while writing", () => {
  /** Sends the signal as soon as anything in the folder is written. */
  async function interrupt(folder: Folder, signal: NodeJS.Signals) {
    const watcher = watch(folder.cwd, () => child.kill(signal));
    const child = Bun.spawn([VBLANK, "metaflac", "--set-tag=B=2", "a.flac"], { cwd: folder.cwd });
    await child.exited;
    watcher.close();
  }

  test.each(["SIGKILL", "SIGINT"] as const)("%s during a rewrite leaves the old file or the new", async (signal) => {
    const original = flacFile([tagBlock("A=1")], Buffer.alloc(12 << 20, "audio"));
    const folder = new Folder({ "a.flac": original, "new.flac": original });
    folder.sh("metaflac --set-tag=B=2 new.flac");
    await interrupt(folder, signal);
    expect([original, folder.read("new.flac")].some((whole) => whole.equals(folder.read("a.flac")))).toBe(true);
    if (signal !== "SIGKILL") expect(folder.names()).toEqual(["a.flac", "new.flac"]);
  });

  // A folder in memory has no direct writes, on which this rests.
  const TMPFS = 0x01021994;
  test.if(process.platform === "linux" && statfsSync(tmpdir()).type !== TMPFS)(
    "SIGKILL during a long write in place leaves the old file or the new",
    async () => {
      const original = withPicture(12 << 20);
      const folder = new Folder({ "new.flac": original });
      folder.sh("metaflac --set-tag=B=2 new.flac");
      for (let round = 0; round < 4; round++) {
        writeFileSync(folder.path("a.flac"), original);
        utimesSync(folder.path("a.flac"), 1, 1);
        const child = Bun.spawn([VBLANK, "metaflac", "--set-tag=B=2", "a.flac"], { cwd: folder.cwd });
        // The time changes as the write begins.
        const deadline = performance.now() + 20_000;
        while (statSync(folder.path("a.flac")).mtimeMs === 1000 && performance.now() < deadline) Bun.sleepSync(0.2);
        child.kill("SIGKILL");
        await child.exited;
        expect([original, folder.read("new.flac")].some((whole) => whole.equals(folder.read("a.flac")))).toBe(true);
      }
    },
  );
});

describe("limits, under a memory cap", () => {
  const head = flacFile([padding(0)]).subarray(0, 42);
  const emptyTags = Buffer.concat([Buffer.from("043d09080000000040420f00", "hex"), Buffer.alloc(4_000_000)]);
  test.each([
    ["2000000", Buffer.concat([head, ...Array(8).fill(emptyTags)]), "--list"],
    ["100000", Buffer.concat([head, Buffer.alloc(4 * 100_001, "01000000", "hex")]), "--list"],
    ["1000000", Buffer.concat([head, Buffer.from("8400000800000000ffffffff", "hex")]), "--show-tag=A"],
    ["1000000", PADDED, "--import-tags-from=-"],
    ["16 MiB", PADDED, "--import-picture-from=/dev/zero"],
    ["16 MiB", PADDED, "--import-tags-from=/dev/zero"],
  ])("past %s comes a refusal", (limit, file, operation) => {
    const { status, stderr } = new Folder({ "a.flac": file }).sh(
      `ulimit -d 1000000; yes A= | head -n 5000000 | metaflac ${operation} a.flac`,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(`limit (is|of) ${limit}`)]);
  });
});
