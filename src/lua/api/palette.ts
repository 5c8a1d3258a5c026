/** Palettes: a video chip's, and those that scripts make. */
import { UserError } from "../../common/errors.ts";
import type { Palette } from "../../emu/palette.ts";
import { rgb } from "../../emu/picture.ts";
import { defineClass, defineLibrary, type Method } from "../engine/binding.ts";
import { companion } from "../host.ts";
import { adjustColor, type Levels } from "../render/adjustments.ts";
import { constants, unavailable } from "./common.ts";

const OPAQUE = 0xff000000;
const MOST_COLORS = 1 << 20;

/** Colours and their adjustments. If it is a device's, the adjusted colours of the first group go to the chip. */
export class Colors {
  readonly levels: Levels = { brightness: 1, contrast: 1, gamma: 1 };
  readonly groups: { brightness: number; contrast: number }[];
  readonly contrasts: Float32Array;
  private readonly raw: Int32Array;
  private readonly device: Palette | undefined;

  constructor(count: number, { groups = 1, device }: { groups?: number; device?: Palette }) {
    if (count < 0 || groups < 1 || (count + 1) * groups > MOST_COLORS)
      throw new UserError("no palette can have that size");
    this.raw = new Int32Array(count).fill(OPAQUE);
    this.contrasts = new Float32Array(count).fill(1);
    this.groups = Array.from({ length: groups }, () => ({ brightness: 1, contrast: 1 }));
    this.device = device;
  }

  get count(): number {
    return this.raw.length;
  }

  checked(index: number): number {
    if (index < 0 || index >= this.count) throw new UserError("Color index out of range");
    return index;
  }

  group(index: number): { brightness: number; contrast: number } {
    if (!this.groups[index]) throw new UserError("Group index out of range");
    return this.groups[index];
  }

  color(index: number): number {
    const shown = this.device?.colors[this.checked(index)];
    // The game may have changed it.
    if (shown !== undefined && shown !== (this.adjusted(index, 0) & ~OPAQUE)) this.raw[index] = shown | OPAQUE;
    return this.raw[this.checked(index)] >>> 0;
  }

  adjusted(index: number, group: number): number {
    const { brightness, contrast, gamma } = this.levels;
    return adjustColor(this.raw[index], {
      brightness: brightness + this.group(group).brightness - 1,
      contrast: contrast * this.group(group).contrast * this.contrasts[index],
      gamma,
    });
  }

  /** Makes a change that concerns one entry, or all. */
  change(edit: () => unknown, index?: number): void {
    const indices = index === undefined ? [...this.raw.keys()] : [index];
    for (const each of indices) this.color(each);
    edit();
    if (!this.device) return;
    for (const each of indices) this.device.colors[each] = this.adjusted(each, 0) & ~OPAQUE;
    this.device.onChange?.();
  }

  set(index: number, color: number): void {
    this.change(() => this.raw.fill(color, index, index + 1), index);
  }
}

const colorsOf = companion((device: Palette) => new Colors(device.colors.length, { device }));

const getColor = (colors: Colors, index: number): number => colors.color(index);
const getContrast = (colors: Colors, index: number): number => colors.contrasts[colors.checked(index)];

function setColor(colors: Colors, index: number, ...[first, green, blue = 0]: [number, number?, number?]): void {
  colors.set(index, green === undefined ? first : OPAQUE | rgb(first & 0xff, green & 0xff, blue & 0xff));
}

const setLevel = (shift: number) => (colors: Colors, index: number, level: number) =>
  colors.set(index, (colors.color(index) & ~(0xff << shift)) | ((level & 0xff) << shift));

function setContrast(colors: Colors, index: number, contrast: number): void {
  colors.change(() => colors.contrasts.fill(contrast, index, index + 1), index);
}

const setGroup = (name: "brightness" | "contrast") => (colors: Colors, group: number, value: number) =>
  colors.change(() => Object.assign(colors.group(group), { [name]: value }));

const level = (name: keyof Levels) => ({
  get: ({ levels }: Colors) => levels[name],
  set: (colors: Colors, value: number) => colors.change(() => Object.assign(colors.levels, { [name]: value })),
});

const onDevice =
  (method: Method<Colors>): Method<Palette> =>
  (device, ...args) =>
    method(colorsOf(device), ...args);

const COLOR = "color_or_red: integer, green?: integer, blue?: integer";
const noIndirection = unavailable("this palette has no indirect colours");
const noShadows = unavailable("this palette has no shadows or highlights");

/** The classes of both kinds of palette. */
export const PALETTES = [
  defineClass<Palette>(
    {
      name: "device_palette",
      summary: "A video chip's colours. None has indirect pens or shadow tables, so those methods raise an error.",
    },
    {
      "pen(index: integer): integer": (_, index: number) => index,
      "pen_color(pen: integer): integer": onDevice(getColor),
      "pen_contrast(pen: integer): number": onDevice(getContrast),
      [`set_pen_color(pen: integer, ${COLOR})`]: onDevice(setColor),
      "set_pen_red_level(pen: integer, level: integer)": onDevice(setLevel(16)),
      "set_pen_green_level(pen: integer, level: integer)": onDevice(setLevel(8)),
      "set_pen_blue_level(pen: integer, level: integer)": onDevice(setLevel(0)),
      "set_pen_contrast(pen: integer, factor: number)": onDevice(setContrast),
      "pen_indirect(index: integer): integer": noIndirection,
      "indirect_color(index: integer): integer": noIndirection,
      "set_pen_indirect(pen: integer, index: integer)": noIndirection,
      [`set_indirect_color(index: integer, ${COLOR})`]: noIndirection,
      "set_shadow_factor(factor: number)": noShadows,
      "set_highlight_factor(factor: number)": noShadows,
      "set_shadow_mode(mode: integer)": noShadows,
      "palette: palette": colorsOf,
      "entries: integer": ({ colors }) => colors.length,
      "indirect_entries: integer": () => 0,
      "black_pen: integer": ({ colors }) => colors.length,
      "white_pen: integer": ({ colors }) => colors.length + 1,
      ...constants(false, { type: "boolean", names: "shadows_enabled highlights_enabled" }),
      "device: device": (device) => device,
    },
  ),
  defineClass<Colors>(
    { name: "palette", summary: "Colours with brightness, contrast and gamma." },
    {
      "entry_color(index: integer): integer": getColor,
      "entry_contrast(index: integer): number": getContrast,
      "entry_adjusted_color(index: integer, group?: integer): integer": (colors, index: number, group?: number) => {
        const entry = group === undefined ? index % colors.count : index;
        colors.color(entry);
        return colors.adjusted(entry, group ?? Math.floor(index / colors.count)) >>> 0;
      },
      [`entry_set_color(index: integer, ${COLOR})`]: setColor,
      "entry_set_red_level(index: integer, level: integer)": setLevel(16),
      "entry_set_green_level(index: integer, level: integer)": setLevel(8),
      "entry_set_blue_level(index: integer, level: integer)": setLevel(0),
      "entry_set_contrast(index: integer, factor: number)": setContrast,
      "group_set_brightness(group: integer, brightness: number)": setGroup("brightness"),
      "group_set_contrast(group: integer, contrast: number)": setGroup("contrast"),
      "colors: integer": ({ count }) => count,
      "groups: integer": ({ groups }) => groups.length,
      "max_index: integer": ({ count, groups }) => count * groups.length + 2,
      "black_entry: integer": ({ count, groups }) => count * groups.length,
      "white_entry: integer": ({ count, groups }) => count * groups.length + 1,
      "brightness: number": level("brightness"),
      "contrast: number": level("contrast"),
      "gamma: number": level("gamma"),
    },
  ),
  defineLibrary(
    { name: "emu", summary: "" },
    {
      "palette(colors: integer, groups?: integer): palette": (_, count: number, groups?: number) =>
        new Colors(count, { groups }),
    },
  ),
];
