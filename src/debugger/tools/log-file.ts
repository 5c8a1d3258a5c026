import { closeSync, openSync } from "node:fs";
import { fileError } from "../../host/file-errors.ts";
import { writeAll } from "../../host/report.ts";

/** In characters. */
const BUFFER_SIZE = 1 << 16;

/** A text file that grows as the machine runs. It is written in place, so that it can be followed as it does. */
export class LogFile {
  private readonly descriptor: number;
  private pending = "";

  constructor(
    private readonly path: string,
    { append = false }: { append?: boolean } = {},
  ) {
    try {
      this.descriptor = openSync(path, append ? "a" : "w");
    } catch (error) {
      throw fileError(`cannot write ${path}`, error);
    }
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFER_SIZE) this.flush();
  }

  flush(): void {
    if (this.pending === "") return;
    const bytes = Buffer.from(this.pending);
    this.pending = "";
    try {
      writeAll(this.descriptor, bytes);
    } catch (error) {
      throw fileError(`cannot write ${this.path}`, error);
    }
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }
}
