import type { Session } from "../../../host/session/session.ts";
import { type Item, Page, RULE } from "../page.ts";
import { menuOf } from "../state.ts";
import { informationPage } from "./information.ts";
import { inputsPage } from "./inputs.ts";
import { mediaPage } from "./media.ts";
import { statesPage } from "./states.ts";
import { switchesPages } from "./switches.ts";

const NO_PLUGINS: Item = { label: "None is running. Start one with -plugin NAME.", kind: "text" };

/** What Tab opens. A page for switches or media that the machine lacks is left out. */
export function mainPage(session: Session): Page {
  const menu = menuOf(session);
  const link = (page: Page): Item => ({ label: page.options.title, on: { select: () => menu.open(page) } });
  const pluginLinks = (): Item[] => {
    const pages = menu.pluginPages();
    return pages.length > 0 ? pages.map(link) : [NO_PLUGINS];
  };
  const { system } = session.machine;
  return new Page({
    title: system.description,
    items: () => [
      ...[
        inputsPage(session),
        ...switchesPages(session),
        ...(system.slots.length > 0 ? [mediaPage(session)] : []),
        statesPage(session, "save"),
        statesPage(session, "load"),
        informationPage(session.machine),
        new Page({ title: "Plugin Options", items: pluginLinks }),
      ].map(link),
      RULE,
      { label: "Quit", on: { select: () => session.exit() } },
    ],
  });
}
