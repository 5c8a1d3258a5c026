/** The menus that Lua code registers, as pages of the in-game menu. */
import type { Session } from "../../host/session/session.ts";
import { controlsOf } from "../../terminal/game/controls.ts";
import type { KeyEvent } from "../../terminal/input/events.ts";
import { type Action, type Item, Page, RULE } from "../../terminal/menu/page.ts";
import { menuOf } from "../../terminal/menu/state.ts";
import type { Callback, Value } from "../engine/values.ts";
import { companion, type ScriptHost } from "../host.ts";

const HINTS = [
  { key: "Enter", label: "choose" },
  { key: "Left Right", label: "change" },
  { key: "Del", label: "clear" },
];

/** What `emu.register_menu` was given. */
export interface ScriptMenu {
  title: string;
  populate: Callback;
  handle: Callback;
}

/** A run's menus, by title. */
export const scriptMenusOf = companion((_: ScriptHost) => new Map<string, ScriptMenu>());

const flagsOf = (value: Value): string[] => String(value ?? "").split(/[\s,]+/);

function itemOf(row: Value): Item {
  const [label = "", value = "", written] = Array.isArray(row) ? row : [];
  if (label === "---") return RULE;
  const flags = flagsOf(written);
  const arrows = {
    left: flags.includes("l") || flags.includes("lr"),
    right: flags.includes("r") || flags.includes("lr"),
  };
  return {
    label: String(label),
    value: String(value),
    kind: flags.includes("heading") ? "heading" : flags.includes("off") ? "text" : undefined,
    arrows: arrows.left || arrows.right ? arrows : undefined,
    marked: flags.includes("invert"),
  };
}

/** A page whose rows and events are a script's. Lua counts rows from 1. */
class ScriptPage extends Page {
  private idles = false;

  constructor(
    private readonly session: Session,
    private readonly script: ScriptMenu,
  ) {
    super({ title: script.title, hints: HINTS, items: () => this.populate() });
  }

  override act(action: Action): boolean {
    // Later releases of MAME call Esc "back".
    return this.send(action) || (action === "cancel" && this.send("back"));
  }

  override type(character: string): void {
    this.send(String(character.codePointAt(0)));
  }

  override tick(): void {
    if (this.grab) controlsOf(this.session).keys.poll(performance.now());
    if (this.idles || this.grab) this.send("");
  }

  private readonly leaveToPollers = (event: KeyEvent): void => {
    controlsOf(this.session).keys.handle(event, performance.now());
  };

  private populate(): Item[] {
    const [rows, selection, written] = this.call(this.script.populate);
    const flags = flagsOf(written);
    const grab = flags.includes("nokeys") ? this.leaveToPollers : undefined;
    if (grab !== this.grab) controlsOf(this.session).keys.releaseAll();
    this.grab = grab;
    this.idles = flags.includes("idle");
    if (typeof selection === "number") this.selected = selection - 1;
    return Array.isArray(rows) ? rows.map(itemOf) : [];
  }

  /** Returns whether the script has used the event. */
  private send(event: string): boolean {
    const [used, selection] = this.call(this.script.handle, this.item ? this.selected + 1 : 0, event);
    if (typeof selection === "number") this.choose(selection - 1);
    if (used) this.refresh();
    return Boolean(used);
  }

  private call(callback: Callback, ...args: Value[]): Value[] {
    const results = callback.callNow(...args);
    if (!results) menuOf(this.session).close();
    return results ?? [];
  }
}

/** The pages of the menus whose plugins are still running. */
export function pagesOf(host: ScriptHost): Page[] {
  const menus = [...scriptMenusOf(host).values()].filter(({ handle }) => !handle.owner.disabled);
  return menus.map((menu) => new ScriptPage(host.session, menu));
}
