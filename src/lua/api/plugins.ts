/** What plugins have besides the rest of the API: menus, translation and safe files. */
import { UserError } from "../../common/errors.ts";
import { readText } from "../../host/read-file.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import { menuOf } from "../../terminal/menu/state.ts";
import { defineLibrary } from "../engine/binding.ts";
import type { Callback } from "../engine/values.ts";
import type { ScriptHost } from "../host.ts";
import { pagesOf, scriptMenusOf } from "../plugins/menus.ts";

const LARGEST_TEXT = 16 << 20;

function showMenu(host: ScriptHost, title: string): void {
  const page = pagesOf(host).find(({ options }) => options.title === title);
  if (!page) throw new UserError(`there is no menu called ${title}`);
  menuOf(host.session).open(page);
}

const EMU = defineLibrary<ScriptHost>(
  { name: "emu", summary: "" },
  {
    "register_menu(handle: function, populate: function, title: string) -- Adds a menu to Plugin Options.": (
      host,
      handle: Callback,
      populate: Callback,
      title: string,
    ) => void scriptMenusOf(host).set(title, { title, handle, populate }),
    "show_menu(title: string)": showMenu,
    "read_text(path: string): string -- vblank's own. A file of up to 16 MiB in any encoding, as UTF-8.": (
      _,
      path: string,
    ) => readText(path, LARGEST_TEXT),
    "write_file(path: string, content: bytes) -- vblank's own. Replaces a file whole, and makes its folders.": (
      _,
      path: string,
      content: Uint8Array,
    ) => writeFileSafely(path, content),
  },
);

const GLOBALS = defineLibrary<ScriptHost>(
  { name: "_G", summary: "" },
  {
    "_(text: string): string -- Marks text for translation.": (_, text: string) => text,
    "_p(context: string, text: string): string -- The same, within a context.": (_, _context, text: string) => text,
    "N_(text: string): string -- Marks text that is translated later.": (_, text: string) => text,
    "N_p(context: string, text: string): string": (_, _context, text: string) => text,
  },
);

/** The members that plugins add to `emu` and the globals. */
export const PLUGINS = [EMU, GLOBALS];
