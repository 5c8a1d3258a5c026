import { compile } from "./compiler.ts";
import type { SymbolEntry, SymbolTable } from "./symbol-table.ts";
import { tokenize } from "./tokens.ts";

/**
 * A debugger expression, parsed once. Its faults are `ExpressionError`s.
 *
 *     new Expression("b@6000 == 0 && a == 1", { symbols: processorSymbols(cpu) }).evaluate() // 0n or 1n
 */
export class Expression {
  /** Gives the unsigned 64-bit value, and carries out any assignments. */
  readonly evaluate: () => bigint;
  /** The symbols that it names. */
  readonly uses: readonly SymbolEntry[];

  /** `base` is that of numbers without a prefix. */
  constructor(
    readonly text: string,
    { symbols, base = 16 }: { symbols: SymbolTable; base?: number },
  ) {
    const tokens = tokenize(text, { symbols, base });
    this.evaluate = compile(tokens);
    this.uses = tokens.flatMap(({ symbol }) => symbol ?? []);
  }
}
