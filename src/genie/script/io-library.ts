/** `io`. An open file is held in memory, and reaches the disk whole when it is flushed or closed. */
import { accessSync, constants, existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UserError } from "../../common/errors.ts";
import { printable } from "../../common/text.ts";
import { readBytes } from "../../host/read-file.ts";
import { writeError, writeOut } from "../../host/report.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import { type Arguments, attempt, natives } from "./native.ts";
import { execute, outputOf } from "./shell.ts";
import { LuaTable, toNumber, toText, type Value } from "./values.ts";

interface StreamOptions {
  /** Gives what the file holds, when that is first needed. */
  load?: () => string;
  /** Takes what the file holds after a change. Without it the file cannot be written. */
  save?: (content: string) => void;
  /** Takes each piece as it is written, in place of the file. */
  show?: (text: string) => void;
  append?: boolean;
}

class Stream extends LuaTable {
  closed = false;
  changed = false;
  private position = 0;
  private held?: string;

  constructor(private readonly options: StreamOptions) {
    super();
  }

  private get content(): string {
    this.held ??= this.options.load?.() ?? "";
    return this.held;
  }

  read(format: Value): Value {
    const rest = this.content.slice(this.position);
    const take = (length: number): string => {
      this.position += Math.min(length, rest.length);
      return rest.slice(0, length);
    };
    const letter = String(format).replace("*", "")[0];
    if (letter === "a") return take(rest.length);
    if (rest === "") return undefined;
    if (typeof format === "number") return take(format);
    if (letter === "n") return toNumber(take(/^\s*[-+\w.]*/.exec(rest)?.[0].length ?? 0));
    const line = take(rest.indexOf("\n") + 1 || rest.length);
    return letter === "L" ? line : line.replace(/\n$/, "");
  }

  write(bytes: string): void {
    const { show, save, append } = this.options;
    if (show) return void show(printable(toText(bytes)));
    if (!save) throw new UserError("the file is not open for writing");
    const { content } = this;
    const at = append ? content.length : this.position;
    this.position = at + bytes.length;
    this.held = at === content.length ? content + bytes : content.slice(0, at) + bytes + content.slice(this.position);
    this.changed = true;
  }

  seek(whence: string, offset: number): number {
    const origin = whence === "set" ? 0 : whence === "end" ? this.content.length : this.position;
    this.position = Math.max(0, Math.min(origin + offset, this.content.length));
    return this.position;
  }

  flush(): void {
    if (this.changed) this.options.save?.(this.content);
    this.changed = false;
  }
}

function readString(path: string): string {
  return Buffer.from(readBytes(path)).toString("latin1");
}

function openFile(name: string, mode: string): Stream {
  const path = resolve(name);
  const exists = existsSync(path);
  const isReadOnly = mode.startsWith("r") && !mode.includes("+");
  if (isReadOnly) accessSync(path, constants.R_OK);
  else accessSync(exists || mode.startsWith("r") ? path : dirname(path), constants.W_OK);
  const isNew = mode.startsWith("w") || !exists;
  const stream = new Stream({
    load: isNew ? undefined : () => readString(path),
    save: isReadOnly ? undefined : (content) => writeFileSafely(path, Buffer.from(content, "latin1")),
    append: mode.startsWith("a"),
  });
  stream.changed = isNew;
  return stream;
}

function streamOf(args: Arguments): Stream {
  const [stream] = args.values;
  if (!(stream instanceof Stream)) return args.refuse(0, "file");
  if (stream.closed) throw new UserError("attempt to use a closed file");
  return stream;
}

const METHODS = natives({
  read: (args) => (args.values.length > 1 ? args.values.slice(1) : ["*l"]).map((format) => streamOf(args).read(format)),
  lines: (args) => () => [streamOf(args).read("*l")],
  write: (args) => {
    for (let at = 1; at < args.values.length; at++) streamOf(args).write(args.bytes(at));
    return streamOf(args);
  },
  seek: (args) => streamOf(args).seek(args.bytes(1, "cur"), args.integer(2, 0)),
  setvbuf: () => true,
  flush: (args) => {
    streamOf(args).flush();
    return true;
  },
  close: (args) => {
    streamOf(args).flush();
    streamOf(args).closed = true;
    return true;
  },
});

/** Makes the `io` table. `finish` writes out the files that a script has left open. */
export function ioLibrary(): { io: LuaTable; finish(): void } {
  const streams: Stream[] = [];
  const opened = (stream: Stream): Stream => {
    streams.push(stream);
    return stream.assign(METHODS);
  };
  const stdin = opened(new Stream({ load: () => readString("-") }));
  const stdout = opened(new Stream({ show: writeOut }));
  const current = { r: stdin, w: stdout };
  const redirect = (args: Arguments, mode: "r" | "w"): Stream => {
    if (typeof args.values[0] === "string") current[mode] = opened(openFile(args.text(0), mode));
    else if (args.flag(0)) current[mode] = streamOf(args);
    return current[mode];
  };
  const functions = natives({
    open: (args) => {
      const [name, mode] = [args.text(0), args.text(1, "r")];
      return attempt(name, () => opened(openFile(name, mode)));
    },
    popen: (args) => {
      const command = args.text(0);
      if (args.text(1, "r") === "w") return opened(new Stream({ save: (input) => execute(command, input) }));
      const output = outputOf(command);
      return opened(new Stream({ load: () => output }));
    },
    lines: (args) => METHODS.lines(args.flag(0) ? openFile(args.text(0), "r") : current.r),
    input: (args) => redirect(args, "r"),
    output: (args) => redirect(args, "w"),
    read: (args) => METHODS.read(current.r, ...args.values),
    write: (args) => METHODS.write(current.w, ...args.values),
    flush: () => METHODS.flush(current.w),
    close: (args) => METHODS.close(args.values[0] ?? current.w),
    type: ({ values: [value] }) => (value instanceof Stream ? `${value.closed ? "closed " : ""}file` : undefined),
  });
  return {
    io: LuaTable.of({ ...functions, stdin, stdout, stderr: opened(new Stream({ show: writeError })) }),
    finish() {
      for (const stream of streams) stream.flush();
    },
  };
}
