/** `vblank run`, which is also what `vblank SYSTEM` and `vblank FILE` do. */
import { launch } from "./launch.ts";
import { CONFIG_VERBS } from "./options/config.ts";
import { formatHelp } from "./options/help.ts";
import { LISTING_OPTIONS } from "./options/listing.ts";
import { parseArguments } from "./options/parse.ts";
import { MACHINE_OPTIONS } from "./options/table.ts";

/** For shell completions. */
export const options = [...MACHINE_OPTIONS, LISTING_OPTIONS, CONFIG_VERBS];

const OPENING = `Usage: vblank run FILE|SYSTEM [options]
       vblank SYSTEM [-cart FILE] [options]

Plays a game in the terminal. The system is recognised from the file's content.

Every option has MAME's spelling (-seconds_to_run 5, -nothrottle) and the GNU one
(--seconds-to-run=5, --no-throttle). Options for MAME's window are accepted and ignored.`;

/** The text of `vblank help run`. */
export function help(): string {
  return formatHelp(OPENING, options);
}

/** Runs the command. */
export async function run(args: string[]): Promise<number> {
  const parsed = parseArguments(args, options);
  if (CONFIG_VERBS.options.some(({ name }) => parsed.options.flag(name))) {
    return (await import("./config/write.ts")).writeConfig(parsed);
  }
  const verbs = LISTING_OPTIONS.options.map(({ name }) => name).filter((name) => parsed.options.flag(name));
  return verbs.length > 0 ? (await import("./listings.ts")).list(verbs, parsed) : launch(parsed);
}
