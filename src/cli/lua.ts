/** The attachment that starts Lua. It is here because scripts can look up systems, which only the command line knows. */
import { SYSTEMS } from "../../machines/registry.ts";
import type { Session } from "../host/session/session.ts";
import { attachLua } from "../lua/attach.ts";

export function attach(session: Session): void {
  attachLua(session, SYSTEMS);
}
