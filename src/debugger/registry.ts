/** Lets scripts find a session's debugger without loading one. */
import type { Session } from "../host/session/session.ts";
import type { Debugger } from "./debugger.ts";

/** A session is here if it runs with `-debug`. */
export const DEBUGGERS = new WeakMap<Session, Debugger>();
