/** What a CPU's opcode table offers to the debugger and the assembler. */

/** One disassembled instruction. */
export interface Disassembly {
  /** In MAME's syntax. */
  text: string;
  /** In bytes. */
  length: number;
  /** Whether `over` steps across it (a call) or `out` stops after it (a return). */
  flow?: "call" | "return" | "jump";
  /** Whether it may or may not be taken. */
  conditional?: boolean;
  /** The address that it names, if any, and that part of `text`, for a listing to replace with a label. */
  operand?: { address: number; text: string };
}

/** One line of assembly, without its label and comment. */
export interface Statement {
  /** In lower case. */
  mnemonic: string;
  /** Everything after the mnemonic, trimmed. */
  operands: string;
  address: number;
  /** The value of an expression. In an early pass, a label that is not known yet counts as `address`. */
  evaluate(expression: string): number;
  /** Reports a value that does not fit. It is an error only if it still does not when the labels have settled. */
  outOfRange(message: string): void;
}

/** A CPU's disassembler and assembler. */
export interface InstructionSet {
  bigEndian: boolean;
  /** The longest instruction, in bytes. */
  maxLength: number;
  /** Instructions start at multiples of this. */
  alignment: number;
  disassemble(address: number, peek: (address: number) => number): Disassembly;
  /** The bytes of one instruction. Throws a `UserError` if there is no such instruction. */
  assemble(statement: Statement): number[];
}
