/** vblank's flac against flac and ffmpeg, as whole processes, on ten minutes of CD audio from the FLAC testbench. */
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Contest, type ContestSource, type Entrant, execute, SHARED, VBLANK, workFolder } from "./contest.ts";

const TESTBENCH = join(SHARED, "data", "flac");
/** Its recordings of 16-bit stereo at 44100 Hz, each piece of music once. */
const MUSIC = /^(subset-(01|11|12|15|16|17|27|56|59)|uncommon-08)-/;
const SECONDS = 600;
const RAW = ["--force-raw-format", "--endian=little", "--sign=signed"];
const CD = ["--channels=2", "--bps=16", "--sample-rate=44100"];
const BYTES_PER_SECOND = 4 * 44100;

let folder: string | undefined;

/** Makes `in.wav`, which plays the music over and over, and flac's encoding of it, `in.flac`. */
function prepareInput(): string {
  if (folder) return folder;
  folder = workFolder("flac");
  const files = readdirSync(TESTBENCH).filter((name) => MUSIC.test(name));
  const { stdout } = Bun.spawnSync(["flac", "-sdc", ...RAW, ...files.sort()], { cwd: TESTBENCH });
  writeFileSync(join(folder, "in.raw"), Buffer.alloc(SECONDS * BYTES_PER_SECOND, stdout));
  execute(["flac", "-s", ...RAW, ...CD, "--delete-input-file", "in.raw"], folder);
  execute(["flac", "-sd", "in.flac"], folder);
  return folder;
}

function contest(option: string, { oneCore }: { oneCore: boolean }): Contest {
  const [input, output] = option === "-d" ? ["in.flac", "out.wav"] : ["in.wav", "out.flac"];
  const level = option === "-d" ? [] : ["-compression_level", option.slice(1)];
  const commands: Record<string, string[]> = {
    vblank: [VBLANK, "flac", "-s", option, input, "-o", output],
    flac: ["flac", "-s", option, input, "-o", output],
    ffmpeg: ["ffmpeg", "-v", "error", "-i", input, ...level, output],
  };
  const entrant = (name: string): Entrant => ({
    name,
    run() {
      const cwd = prepareInput();
      rmSync(join(cwd, output), { force: true });
      return SECONDS / execute([...(oneCore ? ["taskset", "-c", "0"] : []), ...commands[name]], cwd).seconds;
    },
  });
  return {
    name: `flac ${option}${oneCore ? " on one core" : ""}`,
    unit: "x",
    async prepare() {
      const missing = ["flac", ...(oneCore ? ["taskset"] : [])].find((tool) => !Bun.which(tool));
      if (missing || !existsSync(TESTBENCH)) return missing ?? "the FLAC testbench";
      return Object.keys(commands)
        .filter((name) => Bun.which(commands[name][0]))
        .map(entrant);
    },
  };
}

/** `-5`, `-8` and `-d`, on all cores and on one. */
export const contests: ContestSource = () =>
  [false, true].flatMap((oneCore) => ["-5", "-8", "-d"].map((option) => contest(option, { oneCore })));
