import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { explaining, UserError } from "../../common/errors.ts";
import type { Machine } from "../../emu/machine.ts";
import { type Picture, rotate } from "../../emu/picture.ts";
import { Signal } from "../../emu/signal.ts";
import { decodeState } from "../../emu/state/file.ts";
import type { Options } from "../options.ts";
import { readBytes } from "../read-file.ts";
import { writeFileSafely } from "../safe-file.ts";
import { expandName } from "./file-names.ts";

const EXTENSION = ".sta";
const LARGEST_FILE = 64 << 20;

/**
 * A machine's save states on disk, by slot name or by path.
 *
 * As in MAME, a system's games share one folder. So that one game never overwrites another's state, a game that finds
 * `1.sta` taken uses `1.<hash of its media>.sta`.
 */
export class StateFiles {
  /** A state is about to be saved. */
  readonly saving = new Signal();

  constructor(
    private readonly machine: Machine,
    private readonly options: Options,
  ) {}

  /** The folder of the slots. */
  get folder(): string {
    const { machine, options } = this;
    return join(options.text("state_directory"), expandName(options.text("statename"), { machine }));
  }

  /** The file in which this game keeps a slot, whether or not it exists yet. A path stands for itself. */
  pathOf(name: string): string {
    if (isPath(name)) return name;
    const shared = join(this.folder, name + EXTENSION);
    const own = join(this.folder, `${name}.${this.machine.mediaHash.slice(0, 8)}${EXTENSION}`);
    return existsSync(own) || (existsSync(shared) && !this.owns(shared)) ? own : shared;
  }

  /** Saves at once, and gives the path. Only for when the machine is not in mid-instruction. */
  save(name: string): string {
    const path = this.pathOf(name);
    this.saving.emit();
    writeFileSafely(path, this.machine.saveState());
    return path;
  }

  /** Loads at once, and gives the path. A refusal is a `UserError` and leaves the machine as it was. */
  load(name: string): string {
    const own = this.pathOf(name);
    // Trying the shared file lets the refusal say what is wrong with it.
    const path = isPath(name) || existsSync(own) ? own : join(this.folder, name + EXTENSION);
    const bytes = readBytes(path, LARGEST_FILE);
    explaining(`cannot load ${path}`, () => this.machine.loadState(bytes));
    return path;
  }

  /** The slots in which this game has a state. */
  slots(): string[] {
    const files = existsSync(this.folder) ? readdirSync(this.folder).filter((file) => file.endsWith(EXTENSION)) : [];
    const names = new Set(files.map((file) => file.replace(/(\.[\da-f]{8})?\.sta$/, "")));
    return [...names].filter((name) => existsSync(this.pathOf(name))).sort();
  }

  /** What was on the screen when a state was saved. A damaged state is a `UserError`. */
  picture(name: string): Picture {
    const { tag, aspect, rotation } = this.machine.screen;
    const { snapshot } = decodeState(readBytes(this.pathOf(name), LARGEST_FILE));
    const [width, height] = ["width", "height"].map((item) => Number(snapshot.get(`${tag}/${item}`)));
    const pixels = snapshot.get(`${tag}/pixels`);
    if (!(pixels instanceof Int32Array && width * height <= pixels.length)) throw new UserError("it has no picture");
    return rotate({ width, height, pixels, aspect }, { by: rotation, into: new Int32Array(pixels.length) });
  }

  private owns(path: string): boolean {
    try {
      const { system, media } = decodeState(readBytes(path, LARGEST_FILE));
      return system === this.machine.system.name && media === this.machine.mediaHash;
    } catch {
      return false;
    }
  }
}

function isPath(name: string): boolean {
  return name.includes("/") || name.endsWith(EXTENSION);
}
