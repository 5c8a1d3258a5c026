/** The render manager, its targets and containers. There is no artwork, so each target has the one plain view. */
import type { Session } from "../../host/session/session.ts";
import { defineClass, defineLibrary, field, type Members } from "../engine/binding.ts";
import { companion } from "../host.ts";
import type { Adjustments } from "../render/adjustments.ts";
import { type Bitmap, Texture } from "../render/bitmap.ts";
import { overlaysOf, type RenderContainer } from "../render/overlays.ts";
import { fixedAt, unavailable } from "./common.ts";
import { drawingMethods } from "./drawing.ts";

interface Target {
  session: Session;
  /** The one that snapshots come from. */
  hidden: boolean;
}

/** A session's targets: the terminal's, then the snapshots'. */
export const targetsOf = companion((session: Session) => [false, true].map((hidden): Target => ({ session, hidden })));

const pictureOf = ({ session }: Target) => session.machine.screen.picture();

function viewName(target: Target): string {
  const { aspect } = pictureOf(target);
  let height = 1;
  while (height < 1000 && Math.abs(aspect * height - Math.round(aspect * height)) > 1e-6) height++;
  return `Screen 0 Standard (${Math.round(aspect * height)}:${height})`;
}

/** Writable numbers that are fields of the same names. */
function numbers<Self, Part>(partOf: (self: Self) => Part, names: readonly (keyof Part & string)[]): Members<Self> {
  return Object.fromEntries(names.map((name) => [`${name}: number`, field(partOf, name)]));
}

const PLACEMENT = ["xscale", "yscale", "xoffset", "yoffset"] as const;
const UPRIGHT = fixedAt(0, "vblank cannot turn or flip the picture");
const NO_LAYOUTS = "vblank has no artwork layouts";

type Bounds = Record<"x0" | "y0" | "x1" | "y1", number>;
type Color = Record<"a" | "r" | "g" | "b", number>;

const boundsOf = (...[x0 = 0, y0 = 0, x1 = 1, y1 = 1]: (number | undefined)[]): Bounds => ({ x0, y0, x1, y1 });
const colorOf = (...[a = 1, r = 1, g = 1, b = 1]: (number | undefined)[]): Color => ({ a, r, g, b });

const extent = (low: keyof Bounds, high: keyof Bounds) => ({
  get: (bounds: Bounds) => bounds[high] - bounds[low],
  set: (bounds: Bounds, size: number) => Object.assign(bounds, { [high]: bounds[low] + size }),
});

/** The classes behind `machine.render`. */
export const RENDER = [
  defineClass<Session>(
    { name: "render_manager", summary: "`machine.render`." },
    {
      "texture_alloc(bitmap: bitmap): render_texture": (_, bitmap: Bitmap) => new Texture(bitmap),
      "max_update_rate: number": () => 0,
      "ui_target: render_target": (session) => targetsOf(session)[0],
      "ui_container: render_container": (session) => overlaysOf(session).ui,
      "targets: container<integer, render_target>": targetsOf,
    },
  ),
  defineClass<RenderContainer>(
    { name: "render_container", summary: "Something to draw on, from 0 to 1 across and down." },
    {
      ...drawingMethods({ containerOf: (container: RenderContainer) => container, normalized: true }),
      "user_settings: render_container_settings -- A copy: assign it back to apply it.": {
        get: ({ settings }) => ({ ...settings }),
        set: (container, settings: Adjustments) => Object.assign(container.settings, settings),
      },
      "orientation: integer": UPRIGHT,
      ...numbers(({ settings }: RenderContainer) => settings, PLACEMENT),
      "is_empty: boolean": ({ shapes }) => shapes.length === 0,
    },
  ),
  defineClass<Adjustments>(
    { name: "render_container_settings", summary: "How a container's picture is adjusted." },
    {
      "orientation: integer": UPRIGHT,
      ...numbers((settings: Adjustments) => settings, ["brightness", "contrast", "gamma", ...PLACEMENT]),
    },
  ),
  defineClass<Target>(
    { name: "render_target", summary: "The terminal's picture or the snapshots'. Both have the screen's size." },
    {
      "index: integer": ({ hidden }) => (hidden ? 2 : 1),
      "width: integer": (target) => pictureOf(target).width,
      "height: integer": (target) => pictureOf(target).height,
      "pixel_aspect: number": (target) => {
        const { aspect, width, height } = pictureOf(target);
        return (aspect * height) / width;
      },
      "hidden: boolean": ({ hidden }) => hidden,
      "is_ui_target: boolean": ({ hidden }) => !hidden,
      "max_update_rate: number": fixedAt(0, "vblank draws as often as the terminal allows: use video.frameskip"),
      "orientation: integer": UPRIGHT,
      "view_names: container<integer, string>": (target) => [viewName(target)],
      "current_view: layout_view": (target) => target,
      "view_index: integer": fixedAt(1, NO_LAYOUTS),
      "visibility_mask: integer": () => 0,
      "screen_overlay: boolean": fixedAt(true, NO_LAYOUTS),
      "zoom_to_screen: boolean": fixedAt(false, NO_LAYOUTS),
    },
  ),
  defineClass<Target>(
    { name: "layout_view", summary: "The screen alone. Setting a callback raises an error." },
    {
      "has_screen(screen: screen_device): boolean": ({ session }, screen: unknown) => screen === session.machine.screen,
      "set_prepare_items_callback(callback: function)": unavailable(NO_LAYOUTS),
      "set_preload_callback(callback: function)": unavailable(NO_LAYOUTS),
      "set_recomputed_callback(callback: function)": unavailable(NO_LAYOUTS),
      "items: container<string, any>": () => [],
      "name: string": viewName,
      "unqualified_name: string": viewName,
      "visible_screen_count: integer": () => 1,
      "effective_aspect: number": (target) => Math.fround(pictureOf(target).aspect),
      "bounds: render_bounds": (target) => boundsOf(0, 0, pictureOf(target).aspect, 1),
      "has_art: boolean": () => false,
    },
  ),
  defineClass<Bounds>(
    { name: "render_bounds", summary: "A rectangle." },
    {
      "includes(x: number, y: number): boolean": ({ x0, y0, x1, y1 }, x: number, y: number) =>
        x >= x0 && x <= x1 && y >= y0 && y <= y1,
      "set_xy(left: number, top: number, right: number, bottom: number)": (bounds, ...edges: number[]) =>
        Object.assign(bounds, boundsOf(...edges)),
      "set_wh(left: number, top: number, width: number, height: number)": (
        bounds,
        ...[x, y, width, height]: number[]
      ) => Object.assign(bounds, boundsOf(x, y, x + width, y + height)),
      ...numbers((bounds: Bounds) => bounds, ["x0", "y0", "x1", "y1"]),
      "width: number": extent("x0", "x1"),
      "height: number": extent("y0", "y1"),
      "aspect: number": ({ x0, y0, x1, y1 }) => (x1 - x0) / (y1 - y0),
    },
  ),
  defineClass<Color>(
    { name: "render_color", summary: "A colour with parts from 0 to 1." },
    {
      "set(a: number, r: number, g: number, b: number)": (color, ...parts: number[]) =>
        Object.assign(color, colorOf(...parts)),
      ...numbers((color: Color) => color, ["a", "r", "g", "b"]),
    },
  ),
  defineLibrary(
    { name: "emu", summary: "" },
    {
      "render_bounds(left?: number, top?: number, right?: number, bottom?: number): render_bounds": (
        _,
        ...edges: number[]
      ) => boundsOf(...edges),
      "render_color(a?: number, r?: number, g?: number, b?: number): render_color": (_, ...parts: number[]) =>
        colorOf(...parts),
      "render_texture(render: render_manager, bitmap: bitmap): render_texture": (_, __: Session, bitmap: Bitmap) =>
        new Texture(bitmap),
    },
  ),
];
