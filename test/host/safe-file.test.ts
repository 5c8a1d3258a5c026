import { expect, test } from "bun:test";
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readBytes } from "../../src/host/read-file.ts";
import { SafeFile, writeFileSafely } from "../../src/host/safe-file.ts";
import { scratch } from "../support/executable.ts";

test("the old content stays until commit, and a discarded file leaves nothing", () => {
  const folder = scratch();
  writeFileSync(join(folder, "save"), "old");
  const file = new SafeFile(join(folder, "save"));
  file.write("new");
  expect(readFileSync(join(folder, "save"), "utf8")).toBe("old");
  file.discard();
  expect(readdirSync(folder)).toEqual(["save"]);
});

test("writing through a link keeps the link and the mode", () => {
  const folder = scratch();
  writeFileSync(join(folder, "real"), "old", { mode: 0o640 });
  symlinkSync("real", join(folder, "link"));
  writeFileSafely(join(folder, "link"), "new");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, "real"), "utf8")).toBe("new");
  expect(statSync(join(folder, "real")).mode & 0o777).toBe(0o640);
});

test("failures name the file and the cause", () => {
  const folder = scratch();
  expect(() => writeFileSafely(folder, "x")).toThrow(`cannot write ${folder}: it is a folder`);
  expect(() => readBytes(join(folder, "gone"))).toThrow("gone: no such file or folder");
  expect(() => readBytes("/dev/zero", 1 << 20)).toThrow("the limit is 1 MiB");
});
