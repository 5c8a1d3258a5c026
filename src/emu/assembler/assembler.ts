/**
 * A small assembler for any CPU's instruction set, so that demos and tests are text.
 *
 *     label:  @local:          a local label belongs to the last plain one
 *     NAME = expression        ; a comment
 *     .org ADDRESS             what follows runs at this address; nothing is written
 *     .pad ADDRESS[, BYTE]     fills up to an address
 *     .fill COUNT[, BYTE]      .align SIZE
 *     .byte 1, "text"          .word 2       .long 3
 */
import { messageOf, UserError } from "../../common/errors.ts";
import type { InstructionSet, Statement } from "../instruction-set.ts";
import { evaluate, splitOperands } from "./expression.ts";

const LINE = /^\s*(?:([@a-z_]\w*):)?\s*(?:([@a-z_]\w*)\s*=|([.\w]+))?((?:"[^"]*"|'.'|[^;])*)/i;
const DATA_SIZES = new Map([
  [".byte", 1],
  [".word", 2],
  [".long", 4],
]);
const MOST_PASSES = 10;
const LONGEST_FILL = 1 << 24;

/** Assembled code. */
export interface Program {
  bytes: Uint8Array;
  /** Labels and constants. A local label is listed as `label@local`. */
  symbols: ReadonlyMap<string, number>;
}

/** What to assemble for. */
export interface AssembleOptions {
  instructionSet: InstructionSet;
  /** The address of the first byte. */
  origin?: number;
  /** Gives the value of a name that the source does not define. */
  lookup?: (name: string) => number | undefined;
}

/** One run through the source, using the labels of the run before. */
class Pass {
  readonly chunks: ArrayLike<number>[] = [];
  readonly symbols = new Map<string, number>();
  /** The first thing that is wrong unless a later pass mends it. */
  doubt: string | undefined;
  private address: number;
  private scope = "";
  private place = "";

  constructor(
    private readonly options: AssembleOptions,
    private readonly earlier: ReadonlyMap<string, number>,
  ) {
    this.address = options.origin ?? 0;
  }

  run(lines: readonly string[]): void {
    for (const [index, line] of lines.entries()) {
      this.place = lines.length > 1 ? `line ${index + 1}: ` : "";
      try {
        this.line(line);
      } catch (error) {
        throw error instanceof UserError ? new UserError(this.place + messageOf(error)) : error;
      }
    }
  }

  private line(text: string): void {
    const [, label, constant, mnemonic, rest = ""] = LINE.exec(text) ?? [];
    if (label && !label.startsWith("@")) this.scope = label;
    if (label) this.define(label, this.address);
    if (constant) this.define(constant, this.evaluate(rest));
    else if (mnemonic) {
      const bytes = this.statement({
        mnemonic: mnemonic.toLowerCase(),
        operands: rest.trim(),
        address: this.address,
        evaluate: (expression) => this.evaluate(expression),
        outOfRange: (message) => this.suspect(message),
      });
      this.chunks.push(bytes);
      this.address += bytes.length;
    } else if (rest.trim()) throw new UserError(`cannot understand "${rest.trim()}"`);
  }

  private statement(statement: Statement): ArrayLike<number> {
    const { mnemonic, operands } = statement;
    if (!mnemonic.startsWith(".")) return this.options.instructionSet.assemble(statement);
    const size = DATA_SIZES.get(mnemonic);
    if (size) return splitOperands(operands).flatMap((operand) => this.data(operand, size));
    const [amount, filler = 0] = splitOperands(operands).map((operand) => this.evaluate(operand));
    if (amount === undefined) throw new UserError(`${mnemonic} needs a value`);
    switch (mnemonic) {
      case ".org":
        this.address = amount;
        return [];
      case ".pad":
        return this.fill(amount - this.address, filler);
      case ".fill":
        return this.fill(amount, filler);
      case ".align":
        return this.fill((amount - (this.address % amount)) % amount, filler);
      default:
        throw new UserError(`there is no directive ${mnemonic}`);
    }
  }

  private fill(count: number, filler: number): ArrayLike<number> {
    if (count >= 0 && count <= LONGEST_FILL) return new Uint8Array(count).fill(filler);
    this.suspect(count < 0 ? `${-count} bytes too many before this point` : "the size is out of range");
    return [];
  }

  private data(operand: string, size: number): number[] {
    if (size === 1 && /^".*"$/.test(operand)) return [...operand.slice(1, -1)].map((letter) => letter.charCodeAt(0));
    const value = this.evaluate(operand);
    if (value >= 256 ** size || value < -(256 ** size) / 2) this.suspect(`${operand} does not fit in ${size * 8} bits`);
    const bytes = Array.from({ length: size }, (_, i) => (value >> (8 * i)) & 0xff);
    return this.options.instructionSet.bigEndian ? bytes.reverse() : bytes;
  }

  private evaluate(expression: string): number {
    return evaluate(expression, (name) => {
      if (name === "*") return this.address;
      const full = this.qualify(name);
      const value = this.symbols.get(full) ?? this.earlier.get(full) ?? this.options.lookup?.(name);
      if (value === undefined) this.suspect(`${name} is not defined`);
      return value ?? this.address;
    });
  }

  private define(name: string, value: number): void {
    if (this.symbols.has(this.qualify(name))) throw new UserError(`${name} is defined twice`);
    this.symbols.set(this.qualify(name), value);
  }

  private qualify(name: string): string {
    return name.startsWith("@") ? this.scope + name : name;
  }

  private suspect(message: string): void {
    this.doubt ??= this.place + message;
  }
}

/** Assembles source text. A mistake is a `UserError` that names the line. */
export function assemble(source: string, options: AssembleOptions): Program {
  const lines = source.split("\n");
  let earlier: ReadonlyMap<string, number> = new Map();
  for (let round = 0; round < MOST_PASSES; round++) {
    const pass = new Pass(options, earlier);
    pass.run(lines);
    if ([...pass.symbols].every(([name, value]) => earlier.get(name) === value)) {
      if (pass.doubt) throw new UserError(pass.doubt);
      const bytes = new Uint8Array(Buffer.concat(pass.chunks.map((chunk) => new Uint8Array(chunk))));
      return { bytes, symbols: pass.symbols };
    }
    earlier = pass.symbols;
  }
  throw new UserError("the labels never settle on their addresses");
}
