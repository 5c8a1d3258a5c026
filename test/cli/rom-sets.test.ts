import { expect, test } from "bun:test";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { zipSync } from "fflate";
import { ARCADE_SYSTEMS } from "../../machines/arcade/systems.ts";
import { SPECTRUM_SYSTEMS } from "../../machines/spectrum/systems.ts";
import { loadRoms } from "../../src/host/rom-sets.ts";
import { scratch, vblank } from "../support/executable.ts";

const PACMAN = ARCADE_SYSTEMS.find(({ name }) => name === "pacman");
const demo = Object.values(await PACMAN.loadDemo());
const filesOf = (files) => Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));

test("files are matched by checksum and then by name, in folders and zips, the parent's too", () => {
  const [first, second] = [scratch(), scratch()];
  const [a, b, c] = [1, 2, 3].map((byte) => new Uint8Array(4).fill(byte));
  const roms = [a, b, c].map((bytes, index) => ({
    name: "abc"[index],
    size: 4,
    crc: crc32(bytes).toString(16).padStart(8, "0"),
  }));
  mkdirSync(join(first, "pacman"));
  writeFileSync(join(first, "pacman", "a"), c.subarray(1));
  writeFileSync(join(first, "pacman", "C"), c.subarray(2));
  writeFileSync(join(first, "pacman.zip"), "damaged");
  writeFileSync(join(second, "puckman.zip"), zipSync({ "set/renamed": a, b }));
  const warnings: string[] = [];
  const media = loadRoms({ ...PACMAN, roms }, { rompath: [first, second], warn: (text) => warnings.push(text) });
  expect(Object.values(media).map(({ name }) => name)).toEqual(["renamed", "b", "C"]);
  expect(warnings).toEqual([expect.stringContaining("pacman.zip"), "c has the wrong length: 2 bytes, not 4"]);
});

test("without the free ROM, the Spectrum says how to get it", () => {
  const [spectrum] = SPECTRUM_SYSTEMS;
  const roms = spectrum.roms.map((rom) => ({
    ...rom,
    substitute: { ...rom.substitute, path: join(scratch(), "absent") },
  }));
  expect(() => loadRoms({ ...spectrum, roms }, { rompath: [], warn() {} })).toThrow("apt install opense-basic");
});

test("an altered set runs from its zip, with warnings", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "hack.zip"), zipSync(filesOf(demo)));
  const { status, stderr } = vblank(["snap", "hack.zip", "--frame", "5", "-o", "out.png"], { cwd });
  expect([status, existsSync(join(cwd, "out.png"))]).toEqual([0, true]);
  expect(stderr).toContain("pacman.6e has the wrong checksum");
});

test("what is missing is listed", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "pacman.zip"), zipSync(filesOf(demo.slice(2))));
  const run = vblank(["pacman", "-rompath", "none;."], { cwd });
  expect([run.status, run.stderr.match(/^ +\S+/gm)]).toEqual([2, ["  pacman.6e", "  pacman.6f"]]);
  const { status, stdout } = vblank(["-verifyroms", "pacman", "-rompath", "."], { cwd });
  expect([status, stdout.split("\n")[0], stdout.split("\n").at(-2)]).toEqual([
    2,
    "pacman      : pacman.6e (4096 bytes) - NOT FOUND",
    "romset pacman [puckman] is bad",
  ]);
});

test("the listings take patterns", () => {
  expect(vblank(["-listfull", "p*man"]).stdout).toBe(
    'Name:             Description:\npacman            "Pac-Man (Midway)"\npuckman           "Puck Man (Japan set 1)"\n',
  );
  expect(vblank(["sms", "-listmedia"]).stdout).toContain("sms              cartridge        (cart)     .bin  .sms");
  expect(vblank(["-listroms", "invaders"]).stdout).toMatch(/^invaders\.h +2048 CRC\(734f5ad8\) SHA1/m);
  expect(vblank(["-listroms", "nosuch"]).status).toBe(5);
});
