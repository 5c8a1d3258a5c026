/** JSON from files that people edit. */
import { messageOf, UserError } from "./errors.ts";

/** Parses JSON. Anything else is a `UserError`. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`it is not JSON (${messageOf(error).replace(/^JSON Parse error: /, "")})`);
  }
}

/** Whether a value is a JSON object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
