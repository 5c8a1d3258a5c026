/** Whether the menu is up and where it stands. Scripts can ask and add to it with no terminal there. */
import { Signal } from "../../emu/signal.ts";
import type { Session } from "../../host/session/session.ts";
import type { Page } from "./page.ts";

const all = new WeakMap<Session, Menu>();

/** A session's menu. */
export function menuOf(session: Session): Menu {
  const menu = all.get(session) ?? new Menu();
  all.set(session, menu);
  return menu;
}

/** A stack of pages. Hiding it keeps them, so that it comes back where it was. */
export class Menu {
  active = false;
  /** The pages under Plugin Options. */
  pluginPages: () => Page[] = () => [];
  readonly activeChanged = new Signal();
  private readonly pages: Page[] = [];

  /** The page on top. */
  get page(): Page | undefined {
    return this.pages.at(-1);
  }

  /** Shows a page over the others. */
  open(page: Page): void {
    this.pages.push(page);
    this.show();
  }

  /** Goes back a page, or to the game from the last. */
  back(): void {
    this.pages.pop();
    if (this.page) this.page.refresh();
    else this.hide();
  }

  /** Goes to the game, and forgets the pages. */
  close(): void {
    this.pages.length = 0;
    this.hide();
  }

  show(): void {
    this.setActive(true);
    this.page?.refresh();
  }

  hide(): void {
    this.setActive(false);
  }

  private setActive(active: boolean): void {
    if (active === this.active) return;
    this.active = active;
    this.activeChanged.emit();
  }
}
