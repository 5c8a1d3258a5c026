/** Frames as an image file, still or animated. sharp is loaded only for the formats that need it. */
import { UserError } from "../../common/errors.ts";
import type { Picture } from "../../emu/picture.ts";
import { encodePng } from "./png.ts";
import { resize, rgbBytes } from "./raster.ts";

/** The formats that can be written. Only WebP and GIF take more than one frame. */
export const IMAGE_FORMATS = ["png", "webp", "jpeg", "gif"] as const;
/** A format that `snap` writes. */
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** What a film is going to be. */
export interface FilmPlan {
  format: ImageFormat;
  /** How many frames will be added. */
  count: number;
  /** How long each of them lasts. */
  frameMs: number;
  scale: number;
}

const CHANNELS = 3;
const MOST_PIXELS = 128 << 20;
/** In milliseconds. GIF counts in tens, and viewers slow down any frame of ten or less. */
const GIF_TIMING = { step: 10, shortest: 20 };
const WEBP_TIMING = { step: 1, shortest: 11 };

/** Frames that are gathered to become one file. */
export class Film {
  private readonly frames: Picture[] = [];

  constructor(private readonly plan: FilmPlan) {}

  /** Copies a frame. The first sets the size; after a change of video mode, later ones are stretched to it. */
  add(picture: Picture): void {
    const { count, scale } = this.plan;
    const most = Math.floor(MOST_PIXELS / (picture.width * picture.height * scale ** 2));
    if (this.frames.length === 0 && count > most) {
      throw new UserError(`the limit is ${most} frames at this size, not ${count}: try --every or a smaller --scale`);
    }
    this.frames.push({ ...picture, pixels: picture.pixels.slice(0, picture.width * picture.height) });
  }

  /** The file's bytes. */
  async encode(): Promise<Uint8Array> {
    const { frames } = this;
    const { format, scale } = this.plan;
    const size = { width: scale * frames[0].width, height: scale * frames[0].height };
    if (format === "png") return encodePng(resize(frames[0], size));

    const frameBytes = CHANNELS * size.width * size.height;
    const strip = new Uint8Array(frameBytes * frames.length);
    for (const [index, frame] of frames.entries()) strip.set(rgbBytes(resize(frame, size)), index * frameBytes);
    const { default: sharp } = await import("sharp");
    const raw = { ...size, height: size.height * frames.length, pageHeight: size.height, channels: CHANNELS } as const;
    const image = sharp(strip, { raw, limitInputPixels: false });
    if (format === "jpeg") image.jpeg({ quality: 92, chromaSubsampling: "4:4:4" });
    else if (format === "webp") image.webp({ lossless: true, effort: 2, loop: 0, delay: this.delays(WEBP_TIMING) });
    else image.gif({ dither: 0, interPaletteMaxError: 0, loop: 0, delay: this.delays(GIF_TIMING) });
    return image.toBuffer();
  }

  /** Each frame's milliseconds, rounded so that the errors do not add up. */
  private delays({ step, shortest }: typeof GIF_TIMING): number[] {
    const startOf = (frame: number): number => step * Math.round((frame * this.plan.frameMs) / step);
    return this.frames.map((_, frame) => Math.max(shortest, startOf(frame + 1) - startOf(frame)));
  }
}
