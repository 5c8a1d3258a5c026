/** The expectation that the screen shows a reference picture. */
import { existsSync } from "node:fs";
import { messageOf, UserError } from "../../common/errors.ts";
import { type Picture, rgb } from "../../emu/picture.ts";
import type { Screen } from "../../emu/screen.ts";
import { encodePng } from "../../host/image/png.ts";
import { resize } from "../../host/image/raster.ts";
import { readBytes } from "../../host/read-file.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import type { Expectation } from "./expectation.ts";

const LARGEST_FILE = 16 << 20;
const MOST_PIXELS = 4096 * 4096;
const DIFFERENT = 0xff0000;

/** Which picture, and what to do about a miss. */
export interface PicturePlan {
  path: string;
  /** Takes a picture that has other colours in the same places. */
  ignorePalette: boolean;
  update: boolean;
  /** What the names of the actual and difference pictures start with. */
  missPrefix: string;
}

async function readPicture(path: string): Promise<Picture> {
  const bytes = readBytes(path, LARGEST_FILE);
  const { default: sharp } = await import("sharp");
  try {
    const image = sharp(bytes, { limitInputPixels: MOST_PIXELS, ignoreIcc: true }).removeAlpha().toColourspace("srgb");
    const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
    const { width, height } = info;
    const pixels = new Int32Array(width * height).map((_, i) => rgb(data[3 * i], data[3 * i + 1], data[3 * i + 2]));
    return { width, height, pixels, aspect: width / height };
  } catch (error) {
    throw new UserError(`cannot read ${path} as a picture: ${messageOf(error).split("\n")[0]}`);
  }
}

/** The reference at the screen's size, if it is that size or a whole multiple of it. */
function fitted(reference: Picture, actual: Picture): Picture | undefined {
  const scale = reference.width / actual.width;
  return Number.isInteger(scale) && reference.height === scale * actual.height ? resize(reference, actual) : undefined;
}

/** Makes a test of whether two pixels agree. Without a palette, each colour stands for the first that it was seen with. */
function pixelMatcher(ignorePalette: boolean): (actual: number, expected: number) => boolean {
  if (!ignorePalette) return (actual, expected) => actual === expected;
  const partners = new Map<number, number>();
  const spokenFor = new Set<number>();
  return (actual, expected) => {
    if (partners.has(actual) || spokenFor.has(expected)) return partners.get(actual) === expected;
    partners.set(actual, expected);
    spokenFor.add(expected);
    return true;
  };
}

function faded(pixel: number): number {
  return ((pixel >> 2) & 0x3f3f3f) + 0xc0c0c0;
}

/** Reads the reference, unless it is yet to be made. */
export async function expectPicture(screen: Screen, plan: PicturePlan): Promise<Expectation> {
  const { path, ignorePalette, update, missPrefix } = plan;
  const reference = existsSync(path) ? await readPicture(path) : undefined;

  function matches(loosely: boolean): boolean {
    const actual = screen.picture();
    const expected = reference && fitted(reference, actual);
    const agree = pixelMatcher(loosely);
    return expected?.pixels.every((pixel, i) => agree(actual.pixels[i], pixel)) ?? false;
  }

  const holds = (): boolean => matches(ignorePalette);

  function write(file: string, picture: Picture): string {
    writeFileSafely(file, encodePng(picture));
    return file;
  }

  function conclude(): ReturnType<Expectation["conclude"]> {
    const actual = screen.picture();
    if (holds()) return { passed: true, reason: "the picture matches" };
    if (update) return { passed: true, reason: "the picture was accepted", files: [write(path, actual)] };
    const files = [write(`${missPrefix}.actual.png`, actual)];
    if (!reference) return { passed: false, reason: `there is no ${path}; --update writes it`, files };
    const expected = fitted(reference, actual);
    if (!expected) {
      const sizes = `${reference.width}x${reference.height}, and the screen is ${actual.width}x${actual.height}`;
      return { passed: false, reason: `${path} is ${sizes}`, files };
    }
    const agree = pixelMatcher(ignorePalette);
    const pixels = expected.pixels.map((pixel, i) => (agree(actual.pixels[i], pixel) ? faded(pixel) : DIFFERENT));
    files.push(write(`${missPrefix}.diff.png`, { ...expected, pixels }));
    const count = pixels.filter((pixel) => pixel === DIFFERENT).length;
    const extent = matches(true)
      ? "only in its colours, which --ignore-palette allows"
      : `in ${count} of ${pixels.length} pixels`;
    return { passed: false, reason: `the picture differs from ${path} ${extent}`, files };
  }

  return { holds, conclude };
}
