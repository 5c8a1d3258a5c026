// The package as a stranger gets it: installed outside the checkout, with no Bun on the path.
import { copyFileSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { SYSTEMS } from "../../../machines/registry.ts";
import { encodeFlac } from "../../../src/flac/memory.ts";
import { writeFileSafely } from "../../../src/host/safe-file.ts";
import { DEMO_ROM } from "../../support/demo-cartridge.ts";
import { ROOT, scratch, spawn } from "../../support/executable.ts";
import { type Case, type Suite, tool } from "../suite.ts";

const [NODE, NPM, GIT] = ["node", "npm", "git"].map(tool);
const env = {
  ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (/^npm_(?!config_)/.test(name) ? [[name]] : []))),
  npm_config_local_prefix: undefined,
  PATH: [dirname(NODE.path), dirname(NPM.path), "/usr/bin", "/bin"].join(delimiter),
};

function succeeds(command: string[], cwd: string) {
  const { status, stdout, stderr } = spawn(command, { cwd, env, timeout: 300_000 });
  if (status !== 0) throw new Error(`${command.join(" ")} gave ${status}: ${stderr}`);
  return stdout;
}

function install(source: string, flags: string[] = []) {
  const project = join(scratch(), "my café");
  writeFileSafely(join(project, "package.json"), Buffer.from("{}"));
  succeeds(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...flags, source], project);
  return project;
}

function* useCommand(project: string): Iterable<Case> {
  const vblank = (...args: string[]) => succeeds([join(project, "node_modules", ".bin", "vblank"), ...args], project);
  const silence = { sampleRate: 8000, bitsPerSample: 16, channels: [new Int32Array(100)] };
  writeFileSync(join(project, "game.nes"), DEMO_ROM);
  writeFileSync(join(project, "song.flac"), encodeFlac(silence));
  writeFileSync(join(project, "probe.lua"), "print(manager.machine.system.name) os.exit(0)");

  const screen = vblank("run", "game.nes", "-video", "blocks", "-sound", "none", "-str", "1");
  yield { name: "plays", passed: /[▀▄]/.test(screen) };
  vblank("snap", "game.nes", "--frame", "10", "-o", "shot.webp");
  yield { name: "snaps", passed: existsSync(join(project, "shot.webp")) };
  yield { name: "runs Lua", passed: vblank("run", "game.nes", "-autoboot_script", "probe.lua").includes("nes\n") };
  vblank("metaflac", "--set-tag=TITLE=Été", "song.flac");
  yield { name: "tags FLAC", passed: vblank("metaflac", "--show-tag=TITLE", "song.flac") === "TITLE=Été\n" };
}

async function* useExports(project: string): AsyncIterable<Case> {
  const demos = scratch();
  const systems = SYSTEMS.filter(({ loadDemo, parent }) => loadDemo && !parent);
  for (const { name, loadDemo } of systems) {
    for (const [key, { bytes }] of Object.entries(await loadDemo())) writeFileSafely(join(demos, name, key), bytes);
  }
  copyFileSync(join(import.meta.dir, "use-api.mjs"), join(project, "use-api.mjs"));
  const [onNode, onBun] = ["node", process.execPath].map((runtime) =>
    succeeds([runtime, "use-api.mjs", demos], project),
  );
  const count = Object.keys(JSON.parse(onNode)).length;
  yield { name: "the exports give the same on Node and Bun", passed: onNode === onBun && count === systems.length };
}

export const suites: Suite[] = [
  {
    name: "install from a tarball",
    needs: [NODE, NPM],
    async *run() {
      const folder = scratch();
      succeeds(["npm", "pack", "--pack-destination", folder], ROOT);
      const project = install(join(folder, readdirSync(folder)[0]), ["--ignore-scripts"]);
      yield* useCommand(project);
      yield* useExports(project);
    },
  },
  {
    name: "install from git",
    needs: [NODE, NPM, GIT, { what: "a git checkout", path: join(ROOT, ".git") }],
    async *run() {
      const project = install(`git+${Bun.pathToFileURL(ROOT)}`);
      yield* useCommand(project);
      yield { name: "has its exports", passed: existsSync(join(project, "node_modules/vblank/dist/api/index.js")) };
    },
  },
];
