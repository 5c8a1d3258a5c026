/** What scripts have drawn. Drawing only makes a list; pixels are blended when someone wants the picture. */
import { UserError } from "../../common/errors.ts";
import type { Picture } from "../../emu/picture.ts";
import type { Session } from "../../host/session/session.ts";
import type { Overlay } from "../../host/session/view.ts";
import { companion } from "../host.ts";
import { adjustLevels, adjustPlace, NEUTRAL } from "./adjustments.ts";
import { Surface } from "./surface.ts";

const MOST_SHAPES = 1 << 20;

type Shape = (surface: Surface) => void;

/** A list of shapes over the screen, or over the whole window. */
export class RenderContainer implements Overlay {
  settings = { ...NEUTRAL };
  shapes: Shape[] = [];
  /** Those that the last `redraw` added. */
  private redrawn = { from: 0, count: 0 };

  /** The screen's container turns with the screen and is in snapshots. The user interface's does and is not. */
  constructor(
    private readonly session: Session,
    readonly inSnapshots: boolean,
  ) {}

  add(shape: Shape): void {
    if (this.shapes.length >= MOST_SHAPES) throw new UserError(`a frame can have at most ${MOST_SHAPES} shapes`);
    this.shapes.push(shape);
  }

  clear(): void {
    this.shapes.length = this.redrawn.count = 0;
  }

  /** Replaces what `draw` added last time. While the machine stands, other shapes stay. */
  redraw(draw: () => void): void {
    const { shapes, redrawn } = this;
    shapes.splice(redrawn.from, redrawn.count);
    redrawn.from = shapes.length;
    draw();
    redrawn.count = shapes.length - redrawn.from;
  }

  paint(picture: Picture): void {
    const surface = new Surface(picture, this.inSnapshots ? this.session.machine.screen.rotation : 0);
    adjustLevels(picture, this.settings);
    for (const shape of this.shapes) shape(surface);
    adjustPlace(picture, this.settings);
  }
}

/** A session's two containers. */
export const overlaysOf = companion((session: Session) => {
  const [screen, ui] = [new RenderContainer(session, true), new RenderContainer(session, false)];
  session.view.overlays.add(screen).add(ui);
  return {
    screen,
    ui,
    clear(): void {
      screen.clear();
      ui.clear();
    },
    redraw: (draw: () => void): void => screen.redraw(() => ui.redraw(draw)),
  };
});
