/** metaflac on a library of files and on one, against the installed metaflac. */
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Contest, type ContestSource, execute, VBLANK, workFolder } from "./contest.ts";

const LIBRARY_SIZE = 1000;
const SINGLE_CALLS = 20;
const TAGS = ["TITLE=Theme", "ARTIST=Composer", "ALBUM=Game", "DATE=1989", "TRACKNUMBER=1"];

/** Lays out copies of a tagged second of noise, and gives their names. */
function library(folder: string, size: number): string[] {
  writeFileSync(join(folder, "noise.raw"), crypto.getRandomValues(new Uint8Array(44100)));
  const format = [
    "--force-raw-format",
    "--endian=little",
    "--sign=signed",
    "--channels=1",
    "--bps=8",
    "--sample-rate=44100",
  ];
  execute(["flac", ...format, ...TAGS.map((tag) => `--tag=${tag}`), "noise.raw"], folder);
  const names = Array.from({ length: size }, (_, number) => `${number}.flac`);
  for (const name of names) copyFileSync(join(folder, "noise.flac"), join(folder, name));
  return names;
}

function contest(name: string, { files, calls }: { files: number; calls: number }): Contest {
  return {
    name,
    unit: "calls/s",
    async prepare() {
      if (!Bun.which("metaflac") || !Bun.which("flac")) return "flac and metaflac";
      const folder = workFolder(name);
      const args = ["--show-tag=TITLE", ...library(folder, files)];
      return Object.entries({ vblank: [VBLANK, "metaflac"], metaflac: ["metaflac"] }).map(([entrant, command]) => ({
        name: entrant,
        run() {
          let seconds = 0;
          for (let call = 0; call < calls; call++) seconds += execute([...command, ...args], folder).seconds;
          return calls / seconds;
        },
      }));
    },
  };
}

/** Reading one tag. */
export const contests: ContestSource = () => [
  contest(`metaflac ${LIBRARY_SIZE} files`, { files: LIBRARY_SIZE, calls: 5 }),
  contest("metaflac one file", { files: 1, calls: SINGLE_CALLS }),
];
