/** Keeps a system's keys and switches in `cfg/SYSTEM.json`. MAME's own `SYSTEM.cfg` beside it is left alone. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { explaining, UserError } from "../../common/errors.ts";
import type { InputField } from "../../emu/inputs.ts";
import { readText } from "../../host/read-file.ts";
import { warn } from "../../host/report.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import type { Session } from "../../host/session/session.ts";
import { controlsOf } from "../game/controls.ts";
import { keySequence } from "../input/sequence.ts";
import { bindingsOf, idOf } from "./bindings.ts";
import { formatSettings, parseSettings, type Settings } from "./format.ts";

const LARGEST_FILE = 1 << 20;

/** A session is here only if its file may be written. */
const files = new WeakMap<Session, { path: string; stored: Settings }>();

function switchesOf({ machine }: Session): InputField[] {
  return machine.inputs.fields.filter(({ options }) => options.settings);
}

function apply(session: Session, { keys, switches }: Settings): void {
  for (const { id, set } of bindingsOf(controlsOf(session))) if (id in keys) set(keySequence(keys[id]));
  for (const field of switchesOf(session)) field.setting = (switches[idOf(field)] ?? field.setting) & field.mask;
}

/** The settings as they are now. Entries that this machine has no use for, such as another controller's, stay. */
function updated(session: Session, stored: Settings): Settings {
  const { keys, switches } = structuredClone(stored);
  for (const { id, get, usual } of bindingsOf(controlsOf(session))) {
    if (`${get()}` === `${usual}`) delete keys[id];
    else keys[id] = get().join(" ");
  }
  for (const field of switchesOf(session)) {
    if (field.setting === field.defaultValue) delete switches[idOf(field)];
    else switches[idOf(field)] = field.setting;
  }
  return { keys, switches };
}

/** Writes the settings if they have changed. A failure is a warning. */
export function saveSettings(session: Session): void {
  const file = files.get(session);
  if (!file) return;
  const settings = updated(session, file.stored);
  if (Bun.deepEquals(settings, file.stored)) return;
  try {
    writeFileSafely(file.path, formatSettings(settings));
    file.stored = settings;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
  }
}

function load(session: Session, path: string): void {
  const text = readText(path, LARGEST_FILE);
  const settings = explaining(`cannot use ${path}`, () => parseSettings(text));
  apply(session, settings);
  // As applied, so that a file spelt otherwise by hand is not rewritten for that alone.
  files.set(session, { path, stored: updated(session, settings) });
  session.say(`Loaded ${path}`);
}

/** Applies the file, and at the end saves what a script has changed. A damaged file is reported and never written. */
export function attach(session: Session): void {
  const path = join(session.options.text("cfg_directory"), `${session.machine.system.name}.json`);
  try {
    if (existsSync(path)) load(session, path);
    else files.set(session, { path, stored: { keys: {}, switches: {} } });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(`${error.message}; it is left as it is, and no setting will be saved`);
  }
  session.onExit(() => saveSettings(session));
}
