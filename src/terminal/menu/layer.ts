/** The menu on the screen: it takes every key while it is up. */
import type { Session } from "../../host/session/session.ts";
import type { Layer } from "../display.ts";
import { controlsOf } from "../game/controls.ts";
import { type Hint, StatusLine } from "../game/status-line.ts";
import { chord, type InputEvent, type KeyEvent } from "../input/events.ts";
import { keySequence } from "../input/sequence.ts";
import type { Canvas } from "../screen/canvas.ts";
import type { Rect } from "../screen/grid.ts";
import { drawPage } from "./draw.ts";
import type { Action, Page } from "./page.ts";
import { mainPage } from "./pages/main.ts";
import { type Menu, menuOf } from "./state.ts";

const ACTIONS: Readonly<Record<string, Action | undefined>> = {
  ...{ up: "up", down: "down", left: "left", right: "right", enter: "select", enter_pad: "select" },
  ...{ del: "clear", esc: "cancel" },
};
const GROUP_KEYS: Readonly<Record<string, Action | undefined>> = { "[": "prevgroup", "]": "nextgroup" };
const JUMPS: Readonly<Record<string, number | undefined>> = { pgup: -10, pgdn: 10, home: -Infinity, end: Infinity };
const USUAL_HINTS: readonly Hint[] = [{ key: "Enter", label: "choose" }];
const LAST_HINTS: readonly Hint[] = [
  { key: "Esc", label: "back" },
  { key: "Tab", label: "game" },
];

/** Lies over the game, which stands still while the menu is up. */
export class MenuLayer implements Layer {
  private readonly menu: Menu;

  constructor(
    private readonly session: Session,
    private readonly status: StatusLine,
  ) {
    const menu = menuOf(session);
    const { hotKeys, keys } = controlsOf(session);
    this.menu = menu;
    hotKeys.splice(-2, 0, {
      id: "UI_CONFIGURE",
      description: "Open the menu",
      hint: "menu",
      keys: keySequence("TAB"),
      press: () => (menu.page ? menu.show() : menu.open(mainPage(session))),
    });

    let release: (() => void) | undefined;
    menu.activeChanged.on(() => {
      keys.releaseAll();
      release?.();
      release = menu.active ? session.hold() : undefined;
    });
    session.updated.on(() => this.page?.tick());
  }

  draw(canvas: Canvas, area: Rect): void {
    const { page } = this;
    if (!page) return;
    const rows = StatusLine.rows(area.height);
    const below = { ...area, y: area.y + area.height - rows, height: rows };
    drawPage(canvas, { page, area: { ...area, height: area.height - rows } });
    canvas.fill(below);
    const rowHints = page.item ? (page.options.hints ?? USUAL_HINTS) : [];
    const hints = page.grab ? [] : [...rowHints, ...LAST_HINTS];
    this.status.draw(canvas, { area: below, hints, state: "" });
  }

  handle(event: InputEvent): boolean {
    const { page } = this;
    if (!page) return false;
    if (event.kind === "paste") for (const character of event.text) page.type(character);
    else if (event.action === "release" || chord(event) === "ctrl+c") return false;
    else if (page.grab) page.grab(event);
    else this.press(page, event);
    return true;
  }

  private get page(): Page | undefined {
    return this.menu.active ? this.menu.page : undefined;
  }

  private press(page: Page, event: KeyEvent): void {
    const key = chord(event);
    const action = ACTIONS[key];
    const jump = JUMPS[key];
    // A held key would go on through page after page.
    if (event.action === "repeat" && (key === "tab" || action === "select" || action === "cancel")) return;
    if (key === "tab") this.menu.hide();
    else if (key === "ctrl+q") this.session.exit();
    else if (jump) page.choose(page.selected + jump);
    else if (action) {
      if (action === "up" || action === "down") page.step(action === "up" ? -1 : 1);
      if (!page.act(action) && action === "cancel") this.menu.back();
    } else {
      const group = GROUP_KEYS[event.text];
      if (group && page.act(group)) return;
      for (const character of key === "backspace" ? "\b" : event.text) page.type(character);
    }
  }
}
