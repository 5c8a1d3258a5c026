/** One screen of the menu: its rows, and which of them is chosen. It draws nothing itself. */
import type { Picture } from "../../emu/picture.ts";
import type { Hint } from "../game/status-line.ts";
import type { KeyEvent } from "../input/events.ts";

/** What a key means in a menu, by the name that MAME gives it for plugins. */
export type Action = "up" | "down" | "left" | "right" | "select" | "clear" | "cancel" | "prevgroup" | "nextgroup";

/** A row. */
export interface Item {
  label: string;
  value?: string;
  /** A row that has a kind cannot be chosen. */
  kind?: "heading" | "text" | "rule";
  /** The ways in which the value can be changed, which show as arrows. */
  arrows?: { left: boolean; right: boolean };
  /** Marks a value that is not the usual one. */
  marked?: boolean;
  /** Shown beside the list while the row is chosen. */
  preview?(): Picture | undefined;
  on?: Partial<Record<Action, () => void>>;
}

/** A line between groups of rows. */
export const RULE: Item = { label: "", kind: "rule" };

/** What a page is made from. */
export interface PageOptions {
  title: string;
  /** Called again after every action. */
  items(): Item[];
  /** Its keys, for the status line. */
  hints?: readonly Hint[];
}

/** A list of rows that act for themselves. */
export class Page {
  items: Item[] = [];
  /** An index in `items`. On a page of nothing but text, it is the first row in view. */
  selected = 0;
  /** While set, it gets every key, and the menu none. */
  grab: ((event: KeyEvent) => void) | undefined = undefined;

  constructor(readonly options: PageOptions) {}

  /** The chosen row, if any can be chosen. */
  get item(): Item | undefined {
    return this.items[this.selected]?.kind ? undefined : this.items[this.selected];
  }

  /** Makes the rows again. */
  refresh(): void {
    this.items = this.options.items();
    this.choose(this.selected);
  }

  /** Chooses a row, or the nearest one after it, or else before it, that can be chosen. */
  choose(index: number): void {
    const within = Math.max(0, Math.min(index, this.items.length - 1));
    const { choosable } = this;
    this.selected = choosable.find((other) => other >= within) ?? choosable.at(-1) ?? within;
  }

  /** Goes to the next or the previous row that can be chosen, round the ends. */
  step(by: 1 | -1): void {
    const { choosable, selected } = this;
    this.choose(choosable.at((choosable.indexOf(selected) + by) % choosable.length) ?? selected + by);
  }

  /** Returns whether the page has used the action. An unused `cancel` closes it. */
  act(action: Action): boolean {
    const handler = this.item?.on?.[action];
    handler?.();
    if (handler) this.refresh();
    return handler !== undefined;
  }

  /** Goes to the next row that begins with a typed character. */
  type(character: string): void {
    const rows = this.choosable.filter(
      (index) => this.items[index].label[0]?.toLowerCase() === character.toLowerCase(),
    );
    this.selected = rows.find((index) => index > this.selected) ?? rows[0] ?? this.selected;
  }

  /** Called 60 times a second while the page is shown. */
  tick(): void {}

  private get choosable(): number[] {
    return this.items.flatMap(({ kind }, index) => (kind ? [] : [index]));
  }
}
