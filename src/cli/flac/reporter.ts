/** What flac says of one file, in the shapes that scripts look for: `NAME: ok`, `NAME: ERROR...`. */
import { basename } from "node:path";
import { isatty } from "node:tty";
import { UserError } from "../../common/errors.ts";
import { printable } from "../../common/text.ts";
import { notice, writeError } from "../../host/report.ts";
import type { Request } from "./request.ts";

const PROGRESS_INTERVAL_MS = 200;
/** Line wrapping is off while progress is drawn, so that a long name cannot scroll the screen. */
const [NO_WRAP, WRAP, ERASE_LINE] = ["\x1b[?7l", "\x1b[?7h", "\r\x1b[K"];

/** Under `--warnings-as-errors`, throws a warning. */
export function checkWarning(message: string, { warningsAsErrors }: Request): void {
  if (warningsAsErrors) throw new UserError(`${message} (a warning, made an error by -w)`);
}

/** Speaks for one input. */
export class Reporter {
  /** Set once something was wrong that did not end the work. */
  sawDamage = false;
  private readonly name: string;
  private drawnAt = performance.now();
  private drawn = false;

  constructor(
    path: string,
    private readonly request: Request,
  ) {
    this.name = basename(path) || path;
  }

  /** Shows how far the work is, on a terminal, once it has taken a moment. */
  progress(text: () => string): void {
    if (performance.now() - this.drawnAt < PROGRESS_INTERVAL_MS) return;
    this.drawnAt = performance.now();
    if (this.request.verbosity !== "all" || !isatty(2)) return;
    writeError(`${ERASE_LINE}${NO_WRAP}${printable(this.name).replaceAll("\n", " ")}: ${text()}${WRAP}`);
    this.drawn = true;
  }

  /** An outcome, which `--silent` hides. */
  tell(message: string): void {
    if (this.request.verbosity === "all") this.say(message);
  }

  /** A remark that is no fault. */
  note(message: string): void {
    this.say(`NOTE: ${message}`);
  }

  /** Throws under `--warnings-as-errors`. */
  warn(message: string): void {
    checkWarning(message, this.request);
    this.say(`WARNING: ${message}`);
  }

  error(message: string): void {
    this.sawDamage = true;
    this.say(`ERROR: ${message}`);
  }

  private say(message: string): void {
    if (this.request.verbosity === "none") return;
    if (this.drawn) writeError(ERASE_LINE);
    this.drawn = false;
    notice(`${this.name}: ${message}`);
  }
}
