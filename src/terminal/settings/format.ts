/** A system's settings file. `docs/file-formats.md` describes it. */
import { UserError } from "../../common/errors.ts";
import { isRecord, parseJson } from "../../common/json.ts";

const FORMAT_VERSION = 1;

/** What differs from the defaults. */
export interface Settings {
  /** Key sequences in MAME's tokens. */
  keys: Record<string, string>;
  switches: Record<string, number>;
}

/** The text of a settings file. */
export function formatSettings(settings: Settings): string {
  return `${JSON.stringify({ format: FORMAT_VERSION, ...settings }, null, 2)}\n`;
}

function isTableOf<Value>(table: unknown, fits: (value: unknown) => value is Value): table is Record<string, Value> {
  return isRecord(table) && Object.values(table).every(fits);
}

/** Reads a settings file. A damaged one, or one of a later version, is a `UserError`. */
export function parseSettings(text: string): Settings {
  const file = parseJson(text);
  if (!isRecord(file) || typeof file.format !== "number") throw new UserError("it is not a vblank settings file");
  const { format, keys = {}, switches = {} } = file;
  if (format !== FORMAT_VERSION) {
    throw new UserError(`it has format version ${format}, and this vblank reads version ${FORMAT_VERSION}`);
  }
  if (!isTableOf(keys, (value) => typeof value === "string")) throw new UserError('"keys" must hold only text');
  if (!isTableOf(switches, (value) => typeof value === "number"))
    throw new UserError('"switches" must hold only numbers');
  return { keys, switches };
}
