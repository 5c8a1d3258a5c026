import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatIni, parseIni } from "../../src/host/ini.ts";
import { DEMO_ROM } from "../support/demo-cartridge.ts";
import { folderWith, vblank } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { WAYS_OF_SAVING } from "../support/saved-text.ts";

const valuesOf = (text: string) => Object.fromEntries(parseIni(text).map(({ name, value }) => [name, value]));

function run(args: string[], files: Record<string, string | Uint8Array>) {
  const cwd = folderWith(files);
  return vblank(args, { cwd, env: { HOME: join(cwd, "home") } });
}

test("lines are read as MAME reads them", () => {
  const text = '# a\n speed\t2 # b\nsnapname "a b#c"\nrompath a b \nstate\n';
  expect(valuesOf(text)).toEqual({ speed: "2", snapname: "a b#c", rompath: "a b", state: "" });
});

test.each(WAYS_OF_SAVING)("a file with %s", (_, save) => {
  const { stdout, stderr } = run(["-showconfig"], { "vblank.ini": save('str 5\nsnapname "é è"\n') });
  expect([valuesOf(stdout), stderr]).toMatchObject([{ seconds_to_run: "5", snapname: "é è" }, ""]);
});

test("files are read in MAME's order, and the command line wins", () => {
  const order = ["vblank", "debug", "vertical", "arcade", "raster", "puckman", "pacman"];
  for (const [index, name] of order.entries()) {
    const names = [...order.slice(0, index + 1), "horizont", "console", "lcd", "nes"];
    const files = Object.fromEntries(names.map((file) => [`ini/${file}.ini`, `snapname ${file}\nstr 9`]));
    const { cwd } = run(["pacman", "-demo", "-debugscript", "go.cmd", "-str", "0.05"], { ...files, "go.cmd": "go" });
    expect(readdirSync(join(cwd, "snap"))).toEqual([`${name}.png`]);
  }
});

test("the first folder wins, a file may name another, and -noreadconfig reads none", () => {
  const files = { "home/.vblank/vblank.ini": "inipath ~/b\nspeed 2\nsr 8000", "vblank.ini": "frameskip 1" };
  const shown = (...args: string[]) =>
    valuesOf(run(["-sc", ...args], { ...files, "home/b/vblank.ini": "speed 3" }).stdout);
  expect(shown()).toMatchObject({ speed: "3", samplerate: "8000", frameskip: "0" });
  expect(shown("-inipath", ".")).toMatchObject({ speed: "1", frameskip: "1" });
  expect(shown("-norc")).toMatchObject({ speed: "1", samplerate: "48000" });
});

test("a system's file applies to a game that is named by its file, and may name a game", () => {
  const files = { "game.nes": DEMO_ROM, "nes.ini": "cart game.nes\nsnapshot_directory $HOME/s\nsnapname %d_cart" };
  const made = (operand: string, name: string) => {
    const { cwd } = run([operand, "-bench", "0.05"], { ...files, "other.nes": DEMO_ROM });
    return existsSync(join(cwd, "home/s", name));
  };
  expect([made("nes", "game.png"), made("other.nes", "other.png")]).toEqual([true, true]);
});

test("a bad line is named once and passed over", () => {
  const { status, stdout, stderr } = run(["-sc"], { "vblank.ini": "speed 2\nframeskip zz\nthrotle 0\nwindow 1\n" });
  expect([status, valuesOf(stdout)]).toMatchObject([0, { speed: "2", frameskip: "0" }]);
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/vblank.ini:3: unknown option throtle.*throttle/),
    expect.stringMatching(/vblank.ini:2: -frameskip takes a whole number/),
  ]);
});

test("a file over the limit is refused", () => {
  const { status, stderr } = run(["nes", "-demo"], { "nes.ini": "#".repeat(2 << 20) });
  expect([status, stderr]).toEqual([1, "vblank: nes.ini is too large: the limit is 1 MiB\n"]);
});

test("-createconfig writes what reads back the same, and keeps the old file", () => {
  const { cwd } = run(["-cc", "-speed", "2", "-plugin", "timer"], { "vblank.ini": "# mine\nrompath a b;c" });
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  expect(valuesOf(read("vblank.ini"))).toMatchObject({ speed: "2", rompath: "a b;c", plugin: "" });
  expect(valuesOf(read("plugin.ini"))).toMatchObject({ timer: "1", hiscore: "0" });
  expect(read("vblank.ini.bak")).toStartWith("# mine");
  expect(vblank(["-sc"], { cwd, env: { HOME: cwd } })).toMatchObject({ stdout: read("vblank.ini"), stderr: "" });
});

test("the files that -createconfig wrote in the first release are read whole", () => {
  const { stdout, stderr } = vblank(["-sc", "-inipath", join(import.meta.dir, "fixtures")]);
  expect([valuesOf(stdout), stderr]).toMatchObject([{ speed: "2", rompath: "my roms;more" }, ""]);
  const { cwd } = vblank(["-cc", "-inipath", join(import.meta.dir, "fixtures")]);
  expect(valuesOf(readFileSync(join(cwd, "plugin.ini"), "utf8"))).toMatchObject({ timer: "1", cheat: "0" });
});

test("any text is read, and what was read can be written and read again", () => {
  const random = new Random(7);
  const original = Buffer.from('speed 2 # b\nsnapname "a b#c"\nrompath a b;c\n\nstate\n');
  for (let n = 0; n < 2000; n++) {
    const entries = parseIni(Buffer.from(random.mutate(original)).toString());
    const values = entries.map(({ name, value }) => [name, value] as const).filter((pair) => !`${pair}`.includes('"'));
    expect(valuesOf(formatIni("", values))).toEqual(Object.fromEntries(values));
  }
});
