/** The attachment that starts Lua. It is here because scripts can look up systems, which only the command line knows. */
import { SYSTEMS } from "../../machines/registry.ts";
import type { Session } from "../host/session/session.ts";
import { attachLua } from "../lua/attach.ts";
import { attachPlugins } from "../lua/plugins/attach.ts";

/** Gives a session its scripts and plugins. */
export async function attach(session: Session): Promise<void> {
  attachLua(session, SYSTEMS);
  await attachPlugins(session);
  if (session.options.flag("console")) await (await import("../lua/console/attach.ts")).attachConsole(session);
}
