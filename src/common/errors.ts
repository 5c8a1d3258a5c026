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

/** A `UserError` with `context` before its message. Anything else stays as it is. */
export function explained(context: string, error: unknown): unknown {
  return error instanceof UserError ? new UserError(`${context}: ${error.message}`, error.status) : error;
}

/** Does some work, and throws its failure `explained`. */
export function explaining<Result>(context: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(context, error);
  }
}
