import { UserError } from "../../common/errors.ts";
import { withoutComment } from "./command-line.ts";

const DEEPEST_SOURCE = 32;

/** The lines that wait to be run: those of a script or a pipe, and before them those of the files that it sources. */
export class Scripts {
  /** The outermost first. */
  private readonly files = [{ lines: [] as string[], next: 0 }];

  /** Adds lines after all the others. */
  append(text: string): void {
    const [{ lines, next }] = this.files;
    this.files[0] = { lines: lines.slice(next).concat(text.split("\n")), next: 0 };
  }

  /** Adds lines before all the others. Past the limit, every sourced file is given up. */
  source(text: string): void {
    if (this.files.length > DEEPEST_SOURCE) {
      this.abandon();
      throw new UserError(`Command files are nested more than ${DEEPEST_SOURCE} deep`);
    }
    this.files.push({ lines: text.split("\n"), next: 0 });
  }

  /** Drops what is left of the sourced files. */
  abandon(): void {
    this.files.length = 1;
  }

  /** Takes the next line that has a command. */
  next(): string | undefined {
    for (;;) {
      const file = this.files[this.files.length - 1];
      if (file.next < file.lines.length) {
        const line = withoutComment(file.lines[file.next++]);
        if (line !== "") return line;
      } else if (this.files.length > 1) this.files.pop();
      else return undefined;
    }
  }
}
