/** The drawing methods that screens and containers share. They differ only in their units. */
import { UserError } from "../../common/errors.ts";
import type { Members } from "../engine/binding.ts";
import type { Texture } from "../render/bitmap.ts";
import type { RenderContainer } from "../render/overlays.ts";
import type { Span, Surface } from "../render/surface.ts";
import { oneOf } from "./common.ts";

/** MAME's colours for text and for what is behind it. */
const [UI_TEXT, UI_BACKGROUND] = [0xffffffff, 0xef101030];
/** Keeps a fraction such as 0.7 of 240 from falling short of its pixel. */
const NUDGE = 1e-6;

/** Where the methods draw. */
interface Easel<Self> {
  containerOf(self: Self): RenderContainer;
  /** Whether coordinates run from 0 to 1, rather than in pixels. */
  normalized: boolean;
  /** Whether a box's fill comes before its outline, as it did before MAME 0.227. */
  fillsFirst?(self: Self): boolean;
}

type Corners = [x0: number, y0: number, x1: number, y1: number];
const CORNERS = "x0: number, y0: number, x1: number, y1: number";

/** `draw_box`, `draw_line`, `draw_text` and `draw_quad`. */
export function drawingMethods<Self>({ containerOf, normalized, fillsFirst }: Easel<Self>): Members<Self> {
  function place({ width, height }: Surface, [x0, y0, x1, y1]: readonly [...Corners, ...unknown[]]): Span {
    if (!normalized) return { x0, y0, x1, y1 };
    return { x0: x0 * width + NUDGE, y0: y0 * height + NUDGE, x1: x1 * width - NUDGE, y1: y1 * height - NUDGE };
  }

  return {
    [`draw_box(${CORNERS}, line?: integer, fill?: integer)`]: (self, ...args: [...Corners, number?, number?]) => {
      const [line = UI_TEXT, fill = UI_BACKGROUND] = fillsFirst?.(self) ? [args[5], args[4]] : [args[4], args[5]];
      containerOf(self).add((surface) => surface.box(place(surface, args), { line, fill }));
    },
    [`draw_line(${CORNERS}, color?: integer)`]: (self, ...args: [...Corners, number?]) =>
      containerOf(self).add((surface) => surface.line(place(surface, args), args[4] ?? UI_TEXT)),
    "draw_text(x: number|string, y: number, text: string, foreground?: integer, background?: integer)": (
      self,
      ...[x, y, text, foreground = UI_TEXT, background = 0]: [unknown, number, string, number?, number?]
    ) => {
      const edge = typeof x === "number" ? undefined : oneOf(String(x), ["left", "center", "right"]);
      containerOf(self).add((surface) => {
        const { x0, y0 } = place(surface, [Number(x), y, 0, 0]);
        surface.text(text, { x: edge ?? x0, y: y0, foreground, background });
      });
    },
    [`draw_quad(texture: render_texture, ${CORNERS}, color?: integer)`]: (
      self,
      texture: Texture,
      ...args: [...Corners, number?]
    ) => {
      const { bitmap } = texture;
      if (!bitmap) throw new UserError("the texture has been freed");
      containerOf(self).add((surface) => surface.quad(place(surface, args), { bitmap, tint: args[4] ?? UI_TEXT }));
    },
  };
}
