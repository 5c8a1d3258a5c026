/** The screen. */
import { messageOf } from "../../common/errors.ts";
import type { Picture } from "../../emu/picture.ts";
import type { Screen } from "../../emu/screen.ts";
import { defineClass } from "../engine/binding.ts";
import { sessionOf } from "../host.ts";
import { overlaysOf } from "../render/overlays.ts";
import { Attotime } from "./attotime.ts";
import { constants } from "./common.ts";
import { DEVICE } from "./device.ts";
import { drawingMethods } from "./drawing.ts";
import { OLD_STYLE } from "./machine.ts";

const OPAQUE = 0xff000000;

/** ARGB, in the host's byte order. */
export function packPixels({ width, height, pixels }: Omit<Picture, "aspect">): Uint8Array {
  return new Uint8Array(pixels.subarray(0, width * height).map((pixel) => pixel | OPAQUE).buffer);
}

/** If the beam is there now, a whole frame. */
function ticksUntil(screen: Screen, { line, column = 0 }: { line: number; column?: number }): number {
  const { raster, ticksPerFrame, frameEndTime, machine } = screen;
  const time = frameEndTime + (line - raster.vblankLine) * raster.ticksPerLine + column * raster.ticksPerPixel;
  return ticksPerFrame - ((((machine.now - time) % ticksPerFrame) + ticksPerFrame) % ticksPerFrame);
}

/** MAME counts a frame once the blanking that follows it is over. */
function frameNumber({ frame, frameEndTime, height, raster, machine }: Screen): number {
  const blanking = Math.max(1, raster.lines - height) * raster.ticksPerLine;
  return frame > 0 && machine.now - frameEndTime < blanking ? frame - 1 : frame;
}

const timeUntil = (screen: Screen, line: number): Attotime =>
  Attotime.ofTicks(ticksUntil(screen, { line }), screen.machine.crystal);
const containerOf = (screen: Screen) => overlaysOf(sessionOf(screen)).screen;

/** What `machine.screens` holds. */
export const SCREEN = defineClass<Screen>(
  { name: "screen_device", summary: "The display. It is drawn on in pixels, before any rotation.", bases: [DEVICE] },
  {
    ...drawingMethods({ containerOf, normalized: false, fillsFirst: (screen) => OLD_STYLE.has(sessionOf(screen)) }),
    "orientation(): integer, boolean, boolean": ({ rotation }) => [rotation, false, false],
    "time_until_pos(line: integer, column?: integer): number": (screen, line: number, column?: number) =>
      ticksUntil(screen, { line, column }) / screen.machine.crystal,
    "time_until_vblank_start(): attotime": (screen) => timeUntil(screen, screen.raster.vblankLine),
    "time_until_vblank_end(): attotime": (screen) => timeUntil(screen, screen.raster.vblankLine - screen.height),
    "snapshot(name?: string): string? -- Gives the reason if it fails.": (screen, name?: string) => {
      try {
        sessionOf(screen).view.saveSnapshot(name);
        return undefined;
      } catch (error) {
        return messageOf(error);
      }
    },
    "pixel(x: integer, y: integer): integer -- Always ARGB.": ({ width, height, pixels }, x: number, y: number) =>
      x >= 0 && y >= 0 && x < width && y < height ? (pixels[y * width + x] | OPAQUE) >>> 0 : 0,
    "pixels(): bytes, integer, integer": (screen) => [packPixels(screen), screen.width, screen.height],
    "width: integer": ({ width }) => width,
    "height: integer": ({ height }) => height,
    "screen_type: string": ({ kind }) => kind,
    "refresh: number": ({ refreshRate }) => refreshRate,
    "refresh_attoseconds: int64": ({ ticksPerFrame, machine }) =>
      Attotime.ofTicks(ticksPerFrame, machine.crystal).total,
    ...constants(0, { type: "number", names: "xoffset yoffset" }),
    ...constants(1, { type: "number", names: "xscale yscale" }),
    "pixel_period: number": ({ raster, machine }) => raster.ticksPerPixel / machine.crystal,
    "scan_period: number": ({ raster, machine }) => raster.ticksPerLine / machine.crystal,
    "frame_period: number": ({ refreshRate }) => 1 / refreshRate,
    "frame_number: integer": frameNumber,
    "container: render_container": containerOf,
    "palette: device_palette? -- `nil`, since every screen holds colours and not pens.": () => undefined,
  },
);
