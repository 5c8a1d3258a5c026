// Input past a limit is refused by name, within a gigabyte of memory.
import { expect, test } from "bun:test";
import { gzipSync } from "node:zlib";
import { folderWithGame } from "../support/demo-cartridge.ts";
import { spawn, VBLANK } from "../support/executable.ts";

function capped(script: string, stdin?: Uint8Array | string) {
  const shell = `ulimit -d 1000000; vblank() { "$0" "$@"; }; sparse() { dd of=$1 bs=1048576 seek=$2 count=0 2>&-; }`;
  return spawn(["sh", "-c", `${shell}; ${script}`, VBLANK], { cwd: folderWithGame(), stdin });
}

test.each([
  ["sparse big.bin 65; vblank genesis -cart big.bin", "big.bin is too large: the limit is 64 MiB"],
  ["sparse big.wav 65; vblank nes -cart big.wav", "big.wav is too large: the limit is 64 MiB"],
  ["sparse big.wav 257; vblank spectrum -demo -cass big.wav", "big.wav is too large: the limit is 256 MiB"],
  ["vblank run /dev/zero", "the limit is 64 MiB"],
  ["vblank game.nes -state /dev/zero", "the limit is 64 MiB"],
  ["vblank game.nes -playback /dev/zero", "the limit is 256 MiB"],
  ["vblank game.nes -autoboot_script /dev/zero", "the limit is 64 MiB"],
  ["vblank debug game.nes --script /dev/zero", "the limit is 64 MiB"],
])("%s", (script, message) => {
  const { status, stderr } = capped(script);
  expect(stderr).toContain(message);
  expect(status).toBe(1);
});

test("an archive that unpacks to a gigabyte", () => {
  const bomb = Buffer.concat(Array(1024).fill(gzipSync(new Uint8Array(1 << 20))));
  expect(capped("vblank run -", bomb)).toMatchObject({ status: 1, stderr: expect.stringContaining("limit of 64 MiB") });
});

test("an expression that is nested a hundred thousand deep", () => {
  const { stdout } = capped("vblank debug game.nes", `print ${"(".repeat(1e5)}1${")".repeat(1e5)}\nprint 7\n`);
  expect(stdout).toEndWith("nested more than 256 deep\n>print 7\n7\n");
});

test("a command file that sources itself", () => {
  const { stdout } = capped("echo source again >again; vblank debug game.nes --script again");
  expect(stdout).toContain("nested more than 32 deep");
});
