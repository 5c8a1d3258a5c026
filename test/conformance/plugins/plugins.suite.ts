// MAME's plugins in vblank, and the files of its plugins and ours in each other's hands.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fixture } from "../../plugins/harness.ts";
import { DEMO_ROM } from "../../support/demo-cartridge.ts";
import { folderWith, spawn, VBLANK } from "../../support/executable.ts";
import { choose, goTo, openMenu, press } from "../../support/menu.ts";
import { KEYS, type Pty } from "../../support/pty.ts";
import { type Case, packaged, type Suite, shared, tool } from "../suite.ts";

const MAME = shared("tools/mame-ref");
const THEIRS = packaged("mame-data", "/usr/share/games/mame/plugins");

interface Host {
  name: string;
  program: string;
  pluginspath: string;
}

const IN_MAME: Host = { name: "MAME", program: MAME.path, pluginspath: THEIRS.path };
const GUEST: Host = { name: "MAME's plugin in vblank", program: VBLANK, pluginspath: THEIRS.path };
const OURS: Host = { name: "vblank's plugin", program: VBLANK, pluginspath: "none" };

const KEY_PATTERN = "__#___________#########################__________##_##_______##____###_________";
const TRACE = `probe.trace("${KEY_PATTERN}")`;

/** Runs a script beside a plugin, and gives the script's result and the files that are there afterwards. */
function run(host: Host, { plugin, script, files = {} }: { plugin: string; script: string; files?: object }) {
  const cwd = folderWith({ ...files, "game.nes": DEMO_ROM, "script.lua": script });
  const plugins = ["-pluginspath", `${host.pluginspath};${import.meta.dir}`, "-plugin", "probe", "-noplugin", "data"];
  const args = ["nes", "-cart", "game.nes", "-bench", "2", "-autoboot_script", "script.lua", "-autoboot_delay", "0"];
  const command = ["timeout", "-s", "KILL", "100", host.program, ...args, ...plugins];
  const { stdout, stderr } = spawn(command, { cwd, env: { PLUGIN: plugin } });
  const written = [...new Bun.Glob(`${plugin}/*`).scanSync(cwd)].map((name) => [name, readFileSync(join(cwd, name))]);
  const result = /^result (.*)$/m.exec(stdout)?.[1] ?? `no result from ${host.name}: ${stderr}`;
  return { result, files: Object.fromEntries(written) };
}

function same(name: string, [ours, theirs]: unknown[]): Case {
  const passed = ours !== undefined && Bun.deepEquals(ours, theirs);
  return { name, passed, detail: passed ? undefined : `${JSON.stringify(ours)} for ${JSON.stringify(theirs)}` };
}

const json = (bytes?: Buffer) => bytes && JSON.parse(bytes.toString());

/** A script of menu events, each a row's text and perhaps an event after a colon. */
function sending(events: string) {
  return events.replace(/([^,:]+)(?::(\w+))?,? ?/g, (_, row, event = "select") => `probe.send("${row}", "${event}")\n`);
}

const TWO_STEPS = "Add macro, Activation, Input 1, P1 A, Duration:right, Add step, P1 B, Delay:right, Duration:right";
const EDITS = {
  "inputmacro, stop and release": `${TWO_STEPS}, Add input, P1 Start, Add input, P2 B, Create`,
  "autofire, 2 on and 1 off": "Add autofire, Input, P1 A, Hotkey, On frames:right, Create",
};
const MORE_EDITS = {
  "inputmacro, complete and prolong": `${TWO_STEPS}, On release:right, When held:right, Create`,
  "inputmacro, complete and loop": `${TWO_STEPS}, On release:right, ${"When held:right, ".repeat(3)}Create`,
};

/** The same edits must give the same file, and either side's file the same frames on the other. */
function* inputCases([name, events]: [string, string]): Generator<Case> {
  const [plugin] = name.split(",");
  const [theirs, guest, ours] = [IN_MAME, GUEST, OURS].map((host) =>
    run(host, { plugin, script: sending(events) + TRACE }),
  );
  const file = ({ files }) => json(files[`${plugin}/nes.cfg`]);
  const replayed = (host: Host, { files }) => run(host, { plugin, script: TRACE, files }).result;
  yield { name: `${name}: presses buttons in MAME`, passed: /^(?!0*$)[\da-f]{40,}$/.test(theirs.result) };
  yield same(
    `${name}: ${GUEST.name} gives MAME's frames and file`,
    [guest, theirs].map((made) => [made.result, file(made)]),
  );
  yield same(`${name}: our editor writes MAME's file`, [file(ours), file(theirs)]);
  yield same(`${name}: MAME's file plays here`, [replayed(OURS, theirs), theirs.result]);
  yield same(`${name}: our file plays in MAME`, [replayed(IN_MAME, ours), ours.result]);
}

function* manualCases(): Generator<Case> {
  for (const macro of json(fixture("inputmacro.cfg"))) {
    const files = { "inputmacro/nes.cfg": JSON.stringify([macro]) };
    const traces = [OURS, IN_MAME].map((host) => run(host, { plugin: "inputmacro", script: TRACE, files }).result);
    yield same(`the manual's ${macro.name} gives MAME's frames`, traces);
  }
}

const DAT = { "hiscore.dat": "nes:\n@:maincpu,program,14,5,00,a5\n@:maincpu,program,d,2,00,00\n" };
const atFrame30 = (action: string) => `
  local space, frames = manager.machine.devices[":maincpu"].spaces.program, 0
  emu.register_frame_done(function() frames = frames + 1 if frames == 30 then ${action} end end)`;
const SCORE = sending("Save scores:left") + atFrame30("space:write_u8(0x15, 7) space:write_u8(0x0e, 42)");
const LOOK = atFrame30('print("result " .. probe.value("Save scores"), space:read_u8(0x15), space:read_u8(0x0e))');

function* hiscoreCases(): Generator<Case> {
  const hosts = [IN_MAME, GUEST, OURS];
  const [theirs, guest, ours] = hosts.map((host) => run(host, { plugin: "hiscore", script: SCORE, files: DAT }).files);
  const content = (files) => [files["hiscore/nes.hi"]?.toString("hex"), json(files["hiscore/plugin.cfg"])];
  yield same("hiscore: MAME saves", [content(theirs), ["00070000a5002a", { only_save_at_exit: true }]]);
  yield same(`hiscore: ${GUEST.name} writes MAME's files`, [content(guest), content(theirs)]);
  yield same("hiscore: ours writes MAME's files", [content(ours), content(theirs)]);
  for (const host of hosts) {
    const files = { ...DAT, ...(host === IN_MAME ? ours : theirs) };
    const { result } = run(host, { plugin: "hiscore", script: LOOK, files });
    yield same(`hiscore: ${host.name} reads the other side's files`, [result, "On exit\t7\t42"]);
  }
}

function* cheatCases(): Generator<Case> {
  const action = '<script state="run"><action>maincpu.pb@0700=09</action></script>';
  const cwd = folderWith({
    "cheat/nes.xml": `<?xml version="1.0"?>\n<mamecheat version="1"><cheat desc="Lives">${action}</cheat></mamecheat>`,
    "script.lua": `emu.plugin.cheat.get(1):set_enabled(true) ${atFrame30("print(space:read_u8(0x700)) os.exit()")}`,
  });
  const plugins = ["-pluginspath", THEIRS.path, "-plugin", "cheat,portname"];
  const { stdout, stderr } = spawn(
    [VBLANK, "nes", "-demo", "-bench", "1", "-autoboot_script", "script.lua", ...plugins],
    { cwd },
  );
  yield same("MAME's cheat applies an XML file, and its portname starts", [
    [stdout.split("\n")[0], stderr],
    ["9", ""],
  ]);
}

function* datCases(): Generator<Case> {
  const cwd = folderWith({ "hiscore.dat": readFileSync(join(THEIRS.path, "hiscore", "hiscore.dat")) });
  for (const name of ["invaders", "puckman", "pacman", "galaxian", "mooncrst", "scramble"]) {
    const { stdout, stderr } = spawn([VBLANK, name, "-demo", "-bench", "0.1", "-plugin", "hiscore", "-verbose"], {
      cwd,
    });
    const passed = (stdout + stderr).includes(`found ${name} in`) && !stderr.includes("warning");
    yield { name: `MAME's hiscore.dat: ${name}`, passed, detail: passed ? undefined : stderr };
  }
}

async function setKey(pty: Pty, row: string) {
  await choose(pty, row);
  pty.type("k");
  await pty.until(new RegExp(`${row} +(Kbd )?K `));
}

/** For each of MAME's plugins, what to do in its menu. Each ends with the menu on the screen. */
const WALKS: Record<string, (pty: Pty) => Promise<unknown>> = {
  Dummy: (pty) => pty.until("Also a"),
  async "Hiscore Support"(pty) {
    await press(pty, KEYS.left);
    await pty.until("On exit");
  },
  async Autofire(pty) {
    await choose(pty, "Add autofire button", "Input", "P1 A");
    await setKey(pty, "Hotkey");
    await choose(pty, "Create");
    await pty.until(/P1 A \[30\.0\d Hz\]/);
  },
  async "Input Macros"(pty) {
    await choose(pty, "Add macro");
    pty.type(`${KEYS.del}Jumq${KEYS.backspace}p${KEYS.enter}`);
    await choose(pty, "Input 1", "P1 A");
    await setKey(pty, "Activation combination");
    await choose(pty, "Create");
    await goTo(pty, "Jump");
  },
};

async function* menuCases(): AsyncGenerator<Case> {
  const plugins = ["-pluginspath", THEIRS.path, "-plugin", "autofire,dummy,hiscore,inputmacro"];
  await using pty = await openMenu(["nes", "-demo", ...plugins]);
  await choose(pty, "Plugin Options");
  for (const [title, walk] of Object.entries(WALKS)) {
    await choose(pty, title);
    await walk(pty);
    await press(pty, KEYS.esc);
    yield { name: `${title}: its menu works in a terminal`, passed: pty.screen.text.includes("Plugin Options") };
  }
  pty.type(KEYS.ctrlC);
  await pty.exited();
  const saved = ["autofire/nes.cfg", "inputmacro/nes.cfg", "hiscore/plugin.cfg"].map((name) =>
    existsSync(join(pty.cwd, name)),
  );
  yield same("they save their files, and none fails", [
    [saved, pty.screen.shell.trim()],
    [[true, true, true], ""],
  ]);
}

export const suites: Suite[] = [
  {
    name: "plugins and their files against MAME",
    needs: [MAME, tool("mame"), THEIRS],
    *run() {
      for (const edit of Object.entries(EDITS)) yield* inputCases(edit);
      yield* hiscoreCases();
    },
  },
  {
    name: "plugins: more macros against MAME",
    needs: [MAME, tool("mame"), THEIRS],
    slow: true,
    *run() {
      for (const edit of Object.entries(MORE_EDITS)) yield* inputCases(edit);
      yield* manualCases();
    },
  },
  {
    name: "MAME's plugins' menus and hiscore.dat",
    needs: [THEIRS],
    async *run() {
      yield* datCases();
      yield* cheatCases();
      yield* menuCases();
    },
  },
];
