import { UserError } from "../../common/errors.ts";

/** What can be wrong with an expression, in MAME's words. */
const PROBLEMS = [
  "not an lvalue",
  "syntax error",
  "unknown symbol",
  "invalid number",
  "invalid token",
  "stack overflow",
  "stack underflow",
  "unbalanced parentheses",
  "divide by zero",
  "unbalanced quotes",
  "too few parameters",
  "too many parameters",
] as const;

/** A fault in an expression, found while parsing or evaluating it. */
export class ExpressionError extends UserError {
  /** A number for the kind of fault, from 1. */
  readonly code: number;
  /** Where in the text it is. */
  readonly offset: number;

  constructor(problem: (typeof PROBLEMS)[number], { offset, detail }: { offset: number; detail?: string }) {
    super(detail ? `${problem} (${detail})` : problem);
    this.code = PROBLEMS.indexOf(problem) + 1;
    this.offset = offset;
  }
}
