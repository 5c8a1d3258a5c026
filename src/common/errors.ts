/** A fault in the user's input or surroundings. The command line prints its message without a stack trace. */
export class UserError extends Error {
  /** The process's exit status when this error ends it. */
  readonly status: number;

  constructor(message: string, status = 1) {
    super(message);
    this.status = status;
  }
}

/** A command line that cannot be understood. */
export class UsageError extends UserError {
  constructor(message: string) {
    super(message, 2);
  }
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does some work, and puts `context` before the message of a `UserError` from it. */
export function explaining<Result>(context: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${context}: ${error.message}`, error.status) : error;
  }
}
