import { extname, isAbsolute, join } from "node:path";
import type { Machine } from "../../emu/machine.ts";
import type { Picture } from "../../emu/picture.ts";
import { encodePng } from "../image/png.ts";
import type { Options } from "../options.ts";
import { writeFileSafely } from "../safe-file.ts";
import { expandName, firstFreePath } from "./file-names.ts";

/** Something drawn over the game. */
export interface Overlay {
  /** Whether snapshots show it too. */
  inSnapshots: boolean;
  /** Changes the pixels of a copy of the frame. */
  paint(picture: Picture): void;
}

/** The machine's picture with whatever is drawn over it, for showing or saving. */
export class View {
  /** Painted in the order in which they were added. */
  readonly overlays = new Set<Overlay>();
  private canvas: Int32Array | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly options: Options,
  ) {}

  /** The frame the right way up, with its overlays. It is valid until the machine runs on or the next call. */
  picture({ snapshot = false }: { snapshot?: boolean } = {}): Picture {
    const frame = this.machine.screen.picture();
    const overlays = [...this.overlays].filter(({ inSnapshots }) => inSnapshots || !snapshot);
    if (overlays.length === 0) return frame;
    this.canvas ??= new Int32Array(frame.pixels.length);
    this.canvas.set(frame.pixels);
    const picture = { ...frame, pixels: this.canvas };
    for (const overlay of overlays) overlay.paint(picture);
    return picture;
  }

  /** Where a snapshot goes. The name is a `-snapname` pattern, under `-snapshot_directory` if it is relative. */
  snapshotPath({ name = this.options.text("snapname"), extension = ".png" } = {}): string {
    const { machine, options } = this;
    const pattern = extname(name).toLowerCase() === extension ? name : name + extension;
    const folder = isAbsolute(name) ? "" : options.text("snapshot_directory");
    return firstFreePath((index) => join(folder, expandName(pattern, { machine, index })));
  }

  /** Writes a PNG and gives its path. */
  saveSnapshot(name?: string): string {
    const path = this.snapshotPath({ name });
    writeFileSafely(path, encodePng(this.picture({ snapshot: true })));
    return path;
  }
}
