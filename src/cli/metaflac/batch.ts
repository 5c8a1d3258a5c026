/** Carrying out a request on its files. */
import { UserError } from "../../common/errors.ts";
import { FlacFile, type SaveOptions } from "../../flac/metadata/file.ts";
import { notice } from "../../host/report.ts";
import { describeChanges, type Item, itemsOf } from "./changes.ts";
import { Job, type Operation, type Request } from "./job.ts";
import { Output, utf8Bytes } from "./output.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds back Ctrl-C and its like until `work` is done, so that they leave no temporary file behind. */
async function withoutInterruption(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of STOP_SIGNALS) process.on(signal, hold);
  try {
    work();
  } finally {
    // Signals are delivered only when the event loop turns.
    await Bun.sleep(1);
    for (const signal of STOP_SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

function describeSave(file: FlacFile, { before, ...options }: SaveOptions & { before: Item[] }): string[] {
  const changes = describeChanges(before, itemsOf(file.arranged(options)));
  if (options.output !== undefined) return [...changes, `would write ${options.output}`];
  if (changes.length === 0) return ["nothing would change"];
  return [...changes, file.fitsInPlace(options) ? "would change in place" : "would rewrite the file"];
}

/** One run of metaflac. A file that fails is reported, and the others are still done. */
export class Batch {
  failed = false;
  readonly out: Output;
  private readonly records = new Map<string, Record<string, unknown>>();

  constructor(readonly request: Request) {
    this.out = new Output(request);
  }

  /** Opens a file for reading. Gives nothing after reporting a failure. */
  read<Result>(path: string, work: (file: FlacFile) => Result): Result | undefined {
    try {
      using file = new FlacFile(path);
      return work(file);
    } catch (error) {
      this.report(path, error);
      return undefined;
    }
  }

  /** Applies operations to a file, and saves it if all succeed and one has changed it. */
  async edit(
    path: string,
    { operations, ...overrides }: SaveOptions & { operations: readonly Operation[] },
  ): Promise<void> {
    const { request, out } = this;
    try {
      using file = new FlacFile(path);
      if (!request.listing) file.requireNative();
      const job = new Job(file, { request, out, record: this.recordOf(path) });
      const before = request.dryRun ? itemsOf(file.blocks) : undefined;
      for (const operation of operations) operation(job);
      const { usePadding, preserveModtime, output } = request;
      const options = { usePadding: usePadding && job.changed, preserveModtime, output, ...overrides };
      if (!job.changed && options.output === undefined) return;
      if (before) job.plan(describeSave(file, { ...options, before }));
      else if (file.fitsInPlace(options)) file.save(options);
      else await withoutInterruption(() => file.save(options));
    } catch (error) {
      this.report(path, error);
    }
  }

  /** A file's object in the output of `--json`. */
  recordOf(path: string): Record<string, unknown> {
    const record = this.records.get(path) ?? { file: path };
    if (this.request.json) this.records.set(path, record);
    return record;
  }

  /** Prints what is left to print, and gives the exit status. */
  finish(): number {
    if (this.request.json) this.out.write(utf8Bytes(`${JSON.stringify([...this.records.values()], null, 2)}\n`));
    this.out.flush();
    return this.failed ? 1 : 0;
  }

  private report(path: string, error: unknown): void {
    if (!(error instanceof UserError)) throw error;
    this.failed = true;
    this.recordOf(path).error = error.message;
    this.out.flush();
    notice(`${path}: ERROR: ${error.message}`);
  }
}
