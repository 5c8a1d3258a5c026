import { Device } from "./device.ts";
import { type Picture, type Rotation, rotate } from "./picture.ts";

/** How the beam scans. */
export interface Raster {
  ticksPerPixel: number;
  ticksPerLine: number;
  /** Lines in a frame, blanking included. */
  lines: number;
  /** The line at whose start a frame ends. */
  vblankLine: number;
}

/** A display's size and timing, which are MAME's. */
export interface ScreenOptions {
  /** `screen` by default. */
  tag?: string;
  width: number;
  height: number;
  /** For a chip that wants more room than that, or the frame as a part of another array. */
  pixels?: Int32Array;
  /** Width over height before rotation. A television's by default. */
  aspect?: number;
  rotation?: Rotation;
  kind?: "raster" | "lcd";
  raster: Raster;
}

/** The frame that a video chip draws into, and the clock of frames. */
export class Screen extends Device {
  width: number;
  height: number;
  /** `0xRRGGBB`, in rows of `width`, before rotation. It is state, since a machine can stop in mid-frame. */
  readonly pixels: Int32Array;
  readonly aspect: number;
  readonly rotation: Rotation;
  readonly kind: "raster" | "lcd";
  readonly raster: Raster;
  /** Frames finished since power-on. */
  frame = 0;
  /** When the last frame ended. */
  frameEndTime: number;
  private rotated: Int32Array | undefined;

  constructor(parent: Device, options: ScreenOptions) {
    super(parent, { tag: options.tag ?? "screen", type: "screen", name: "Video Screen" });
    this.width = options.width;
    this.height = options.height;
    this.pixels = options.pixels ?? new Int32Array(options.width * options.height);
    this.aspect = options.aspect ?? 4 / 3;
    this.rotation = options.rotation ?? 0;
    this.kind = options.kind ?? "raster";
    this.raster = options.raster;
    this.frameEndTime = (this.raster.vblankLine - this.raster.lines) * this.raster.ticksPerLine;
    this.saves("width", "height", "pixels", "frame", "frameEndTime");
  }

  get ticksPerFrame(): number {
    return this.raster.ticksPerLine * this.raster.lines;
  }

  /** Frames a second. */
  get refreshRate(): number {
    return this.machine.crystal / this.ticksPerFrame;
  }

  get beamX(): number {
    return Math.floor((this.ticksIntoFrame() % this.raster.ticksPerLine) / this.raster.ticksPerPixel);
  }

  get beamY(): number {
    return Math.floor(this.ticksIntoFrame() / this.raster.ticksPerLine);
  }

  /** For the video chip, from a timer at the start of vertical blanking. It must come even with the display off. */
  endFrame(): void {
    this.frame++;
    this.frameEndTime = this.machine.now;
    this.machine.scheduler.endFrame();
  }

  /**
   * For a chip whose frames all have the same length: ends each one, just after calling `onEnd`. As in MAME, power
   * comes on as a frame ends.
   */
  everyFrame(onEnd: () => void): void {
    const timer = this.timer("vblank", () => {
      onEnd();
      this.endFrame();
      timer.after(this.ticksPerFrame);
    });
    this.frameEndTime = 0;
    timer.at(this.ticksPerFrame);
  }

  /** The frame the right way up. It is not a copy: it changes as the machine runs on. */
  picture(): Picture {
    const picture = { width: this.width, height: this.height, pixels: this.pixels, aspect: this.aspect };
    if (this.rotation === 0) return picture;
    this.rotated ??= new Int32Array(this.pixels.length);
    return rotate(picture, { by: this.rotation, into: this.rotated });
  }

  private ticksIntoFrame(): number {
    const { vblankLine, ticksPerLine } = this.raster;
    return (this.machine.now - this.frameEndTime + vblankLine * ticksPerLine) % this.ticksPerFrame;
  }
}
