// Two folders with the same files: Debian's metaflac works in one, and vblank's in the other.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CUESHEET, GIF, JPEG, png } from "../../metaflac/samples.ts";
import { scratch, spawn, vblank } from "../../support/executable.ts";
import type { Case } from "../suite.ts";

/** What the compared command lines import. */
const INPUTS = {
  "icon.png": png(32, 32, 3),
  "cover.png": png(640, 480),
  "alpha.png": png(5, 3, 6),
  "grey.png": png(5, 3, 4),
  "a.gif": GIF,
  "a.jpg": JPEG,
  "big.bin": Buffer.alloc(9000, "not an image"),
  "tags.txt": "TITLE=Thème\nARTIST=One\nartist=Two=2\nEMPTY=\n",
  "lyrics.txt": "first\r\nsecond ♪\n",
  "cd.cue": CUESHEET,
  "samples.cue": "TRACK 3 AUDIO\nINDEX 0 100\nINDEX 1 0:0.25\nTRACK 9 DATA\nINDEX 1 30000\nREM FLAC__lead-in 12\n",
};

/** Debian's metaflac drops the first `--add-seekpoint` when the memory that it is given does not happen to be zero. */
const ZEROED_HEAP = { MALLOC_PERTURB_: "255" };

function firstDifference(theirs: Buffer, ours: Buffer) {
  const found = theirs.findIndex((byte, index) => byte !== ours[index]);
  const at = found < 0 ? theirs.length : found;
  const near = (bytes: Buffer) => JSON.stringify(bytes.toString("latin1", Math.max(0, at - 20), at + 30));
  return `differs at byte ${at}: ${near(ours)}, not ${near(theirs)}`;
}

export class Twins {
  private readonly theirs = scratch();
  private readonly ours = scratch();

  constructor() {
    this.put(INPUTS);
  }

  put(files: Record<string, Uint8Array | string>) {
    for (const [name, content] of Object.entries(files)) {
      for (const folder of [this.theirs, this.ours]) writeFileSync(join(folder, name), content);
    }
  }

  /** Runs both tools, and compares their status, their stdout and every file. */
  compare(args: string[], label = ""): Case {
    const env = { LC_ALL: "C.UTF-8" };
    const theirs = spawn(["metaflac", ...args], { cwd: this.theirs, env: { ...env, ...ZEROED_HEAP } });
    const ours = vblank(["metaflac", ...args], { cwd: this.ours, env });
    let detail = this.fileDifference();
    if (!ours.bytes.equals(theirs.bytes)) detail = `stdout ${firstDifference(theirs.bytes, ours.bytes)}`;
    if (ours.status !== theirs.status) {
      detail = `status ${ours.status}, not ${theirs.status}: ${(ours.stderr || theirs.stderr).slice(0, 200)}`;
    }
    return {
      name: `${label}${args.join(" ").replace(/x{30,}/g, (run) => `x*${run.length}`)}`,
      passed: detail === undefined,
      detail,
    };
  }

  private fileDifference() {
    const [names, ourNames] = [this.theirs, this.ours].map((folder) => readdirSync(folder).sort());
    if (names.join() !== ourNames.join()) return `the files are ${ourNames}, not ${names}`;
    for (const name of names) {
      const [theirs, ours] = [this.theirs, this.ours].map((folder) => readFileSync(join(folder, name)));
      if (!ours.equals(theirs)) return `${name} ${firstDifference(theirs, ours)}`;
    }
    return undefined;
  }
}
