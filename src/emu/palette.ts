import { Device } from "./device.ts";

/** The colours that a video chip's pens stand for. */
export class Palette extends Device {
  /** `0xRRGGBB` for each pen. Derived from the hardware, and so not saved. */
  readonly colors: Int32Array;
  /** Set by a chip that keeps its own copies of colours; called when a script changes one. */
  onChange: (() => void) | undefined = undefined;

  constructor(parent: Device, colors: ArrayLike<number>, { tag = "palette" } = {}) {
    super(parent, { tag, type: "palette", name: "palette" });
    this.colors = Int32Array.from(colors);
  }
}
