/** The rows of metaflac's option table, and helpers for writing them. */
import { UserError } from "../../common/errors.ts";
import type { OptionSpec } from "../../host/options.ts";
import type { Operation, Request } from "./job.ts";

/** A table's row: an option, and what meeting it on the command line does to the request. */
export interface Option extends OptionSpec {
  apply(request: Request, value: string): void;
}

/** Makes a row from a spelling such as `show-tag=NAME`. */
export function option(spelling: string, rest: Omit<Option, "name" | "default" | "value">): Option {
  const [name, value] = spelling.split(/=(.*)/);
  return { name, value, default: value === undefined ? false : "", ...rest };
}

/** Makes a row that adds an operation. `prepare` checks the value before any file is touched. */
export function operation(
  spelling: string,
  { prepare, ...rest }: Pick<Option, "summary" | "aliases"> & { prepare(value: string, request: Request): Operation },
): Option {
  return option(spelling, { ...rest, apply: (request, value) => request.operations.push(prepare(value, request)) });
}

/** Refuses an empty file name. */
export function fileName(value: string): string {
  if (value === "") throw new UserError("the file name is missing");
  return value;
}

/** Defers a piece of work, such as reading stdin, and does it once for all files. */
export function once<Result>(work: () => Result): () => Result {
  let done: { result: Result } | undefined;
  return () => {
    done ??= { result: work() };
    return done.result;
  };
}
