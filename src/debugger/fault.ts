import { UserError } from "../common/errors.ts";

/** The message of the `UserError` that some work ends in, if it does. */
export function faultOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
