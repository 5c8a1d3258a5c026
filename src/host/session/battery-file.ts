/** Keeps a cartridge's battery-backed memory in `nvram/SYSTEM/NAME.nv`, where MAME keeps it. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { explaining, messageOf } from "../../common/errors.ts";
import { readBytes } from "../read-file.ts";
import { warn } from "../report.ts";
import { writeFileSafely } from "../safe-file.ts";
import { stemOf } from "./file-names.ts";
import type { Session } from "./session.ts";

/** At most this much play is lost to a power cut or `kill -9`. */
const WRITE_INTERVAL_MS = 1000;
const LARGEST_FILE = 16 << 20;

function pathOf({ machine, options }: Session): string {
  const [file] = machine.system.slots.flatMap(({ name }) => machine.media[name] ?? []);
  // A game that comes through a pipe has no name to tell it from the next.
  const name = file && `${file.path === "-" ? machine.mediaHash : stemOf(file)}.nv`;
  return join(options.text("nvram_directory"), machine.system.name, name ?? "nvram");
}

/** Loads the save now, and writes it whenever it has changed. A file that does not fit is refused, not replaced. */
export function attach(session: Session): void {
  const { battery } = session.machine;
  if (!battery || session.options.text("nvram_directory") === "") return;
  const path = pathOf(session);
  if (existsSync(path)) {
    const bytes = readBytes(path, LARGEST_FILE);
    explaining(`cannot load ${path}`, () => battery.load(bytes));
    session.say(`Loaded ${path}`);
  }
  if (!session.options.flag("nvram_save")) return;

  let written = Buffer.from(battery.save());
  let warned = false;
  const write = (): void => {
    const content = battery.save();
    if (written.equals(content)) return;
    writeFileSafely(path, content);
    written = Buffer.from(content);
  };
  // A failure is told once while playing. If it lasts until the exit, it is an error.
  const tryWriting = (): void => {
    try {
      write();
    } catch (error) {
      if (!warned) warn(messageOf(error));
      warned = true;
    }
  };
  session.started.on(() => {
    const timer = setInterval(tryWriting, WRITE_INTERVAL_MS);
    session.onExit(() => {
      clearInterval(timer);
      write();
    });
  });
}
