/** What a command line asks for, and the work on one of its files. */
import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { UserError } from "../../common/errors.ts";
import { STREAM_MARKER } from "../../flac/metadata/blocks.ts";
import { latin1 } from "../../flac/metadata/fields.ts";
import type { FlacFile } from "../../flac/metadata/file.ts";
import { fileError } from "../../host/file-errors.ts";
import { SafeFile } from "../../host/safe-file.ts";
import { BlockFilter } from "./filter.ts";
import { type Output, utf8Bytes } from "./output.ts";

/** One step, done to each file in turn. */
export type Operation = (job: Job) => void;

/** An understood command line. */
export class Request {
  readonly files: string[] = [];
  readonly operations: Operation[] = [];
  /** What runs on all the files as one album, after the operations. */
  readonly albumSteps: ("add" | "scan")[] = [];
  readonly filter = new BlockFilter();
  /** An option that cannot serve several files, as the user would write it. */
  singleFileOption?: string;
  /** Unset, names are shown when there are several files. */
  withFilename?: boolean;
  output?: string;
  /** Answered instead of doing anything else. */
  question?: "help" | "version";
  usePadding = true;
  cuedSeekPoints = true;
  preserveModtime = false;
  raw = false;
  json = false;
  dryRun = false;
  edit = false;
  listing = false;
  dataFormat = "text";
  applicationDataFormat = "text";
}

function isFlacFile(path: string): boolean {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  const descriptor = openSync(path, "r");
  const start = Buffer.alloc(STREAM_MARKER.length);
  readSync(descriptor, start);
  closeSync(descriptor);
  return latin1(start) === STREAM_MARKER || /\.flac$/i.test(path);
}

/** The operations' view of one open file. */
export class Job {
  /** Set by an operation that leaves something to save. */
  changed = false;
  /** Specifications of seek points, which are added together after the other operations. */
  readonly seekPoints: string[] = [];
  /** What starts a line of output. */
  readonly prefix: string;
  readonly request: Request;
  readonly out: Output;
  /** This file's object in the output of `--json`. */
  readonly record: Record<string, unknown>;

  constructor(
    readonly file: FlacFile,
    { request, out, record }: Pick<Job, "request" | "out" | "record">,
  ) {
    this.request = request;
    this.out = out;
    this.record = record;
    this.prefix = (request.withFilename ?? request.files.length > 1) ? `${utf8Bytes(file.path)}:` : "";
  }

  /** Prints lines after the prefix, or under `--json` records the fields that `json` gives. */
  show(lines: Iterable<string>, json: () => Record<string, unknown>): void {
    if (this.request.json) Object.assign(this.record, json());
    else for (const line of lines) this.out.write(`${this.prefix}${line}\n`);
  }

  /** Writes an export to a file, or to stdout for `-`. */
  export(path: string, data: Uint8Array): void {
    if (path === "-") {
      if (this.request.json) throw new UserError("with --json, this export needs a file name");
      this.out.write(latin1(data));
      return;
    }
    try {
      // The slip `--export-tags-to a.flac b.flac` would otherwise cost a.flac.
      if (isFlacFile(path)) throw new UserError(`will not export over the FLAC file ${path}`);
    } catch (error) {
      throw fileError(`cannot write ${path}`, error);
    }
    if (this.request.dryRun) this.plan([`would write ${data.length} bytes to ${path}`]);
    else {
      const file = new SafeFile(path);
      file.write(data);
      file.commit();
    }
  }

  /** Tells what a dry run has left undone. */
  plan(changes: string[]): void {
    const lines = changes.map((change) => utf8Bytes(change));
    this.show(lines, () => ({ changes: [this.record.changes ?? [], changes].flat() }));
  }
}
