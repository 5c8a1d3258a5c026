/** Where a result goes, and the rules that keep it from costing anything that was there before. */
import { fchmodSync, fstatSync, futimesSync, type Stats, statSync, unlinkSync } from "node:fs";
import { extname } from "node:path";
import { UserError } from "../../common/errors.ts";
import { copyExtendedAttributes } from "../../host/extended-attributes.ts";
import { fileError } from "../../host/file-errors.ts";
import { writeOut } from "../../host/report.ts";
import { SafeFile } from "../../host/safe-file.ts";
import type { Job } from "./job.ts";

const PERMISSIONS = 0o777;

/** The output's path: as given, or the input's with another extension. `-` is stdout. */
export function outputPath({ request, file }: Job, extension: string): string {
  if (request.outputName !== undefined) return request.outputName;
  if (request.toStdout || file.path === "-") return "-";
  const stem = file.path.slice(0, file.path.length - extname(file.path).length);
  return (request.outputPrefix ?? "") + stem + extension;
}

function identity({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

function existingFile(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch (error) {
    throw fileError(`cannot write ${path}`, error);
  }
}

/** A file that appears only when `commit` is called, or stdout. Declare it with `using`. */
export class OutputFile implements Disposable {
  length = 0;
  private readonly file?: SafeFile;
  private readonly replacesInput: boolean;

  constructor(
    readonly path: string,
    private readonly job: Job,
  ) {
    const old = path === "-" ? undefined : existingFile(path);
    this.replacesInput = old !== undefined && identity(old) === identity(job.file.stats);
    if (old) this.checkReplaceable(old);
    if (path === "-") return;
    job.interruption.guard(this);
    this.file = new SafeFile(path, job.request);
  }

  /** Whether `rewriteHead` works. */
  get seekable(): boolean {
    return this.file?.seekable ?? false;
  }

  write(data: Uint8Array): void {
    if (this.file) this.file.write(data);
    else writeOut(data);
    this.length += data.length;
  }

  rewriteHead(head: Uint8Array): void {
    this.file?.writeAt(0, head);
  }

  /** Puts the file in place, and then deletes the input if that was asked for and nothing of it was lost. */
  commit(): void {
    const { request, file: input, reporter, written } = this.job;
    const deleting =
      request.deleteInput && request.mode !== "analyze" && input.size !== undefined && !this.replacesInput;
    if (this.file?.seekable) {
      if (request.preserveModtime && input.size !== undefined) copyAttributes(input.stats, this.file.descriptor);
      const lost = this.replacesInput ? copyExtendedAttributes(input.descriptor, this.file.descriptor) : [];
      if (lost.length > 0) reporter.warn(`its extended attribute ${lost.join(", ")} cannot be kept`);
      written.add(identity(fstatSync(this.file.descriptor)));
    }
    this.file?.commit({ sync: deleting || this.replacesInput });
    if (!deleting) return;
    if (reporter.sawDamage) reporter.tell("not deleted, as some of it could not be read");
    else deleteInput(input.path);
  }

  [Symbol.dispose](): void {
    this.file?.discard();
  }

  private checkReplaceable(old: Stats): void {
    const { request, written } = this.job;
    const { path, replacesInput } = this;
    if (replacesInput && request.mode !== "encode")
      throw new UserError("it would be its own output; name another with -o");
    if (replacesInput && !request.force)
      throw new UserError("it would be its own output: -d decodes it, and -f re-encodes it in place");
    if (!request.force) throw new UserError(`output file ${path} already exists, use -f to override`);
    if (!replacesInput && written.has(identity(old))) throw new UserError(`${path} was just made from another input`);
  }
}

function copyAttributes({ mode, atimeMs, mtimeMs }: Stats, descriptor: number): void {
  try {
    futimesSync(descriptor, atimeMs / 1000, mtimeMs / 1000);
    fchmodSync(descriptor, mode & PERMISSIONS);
  } catch {
    // Some file systems, such as FAT, keep neither.
  }
}

function deleteInput(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    throw fileError("cannot delete it", error);
  }
}
