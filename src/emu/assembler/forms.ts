/** Assembling and disassembling by the syntax of an opcode table's rows (see `opcode-table.ts`). */
import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import type { Disassembly, Statement } from "../instruction-set.ts";
import { splitOperands } from "./expression.ts";

const PLACEHOLDER = /NN|N|E|\+D/g;
const NUMBER = /^[$\d]/;
const MNEMONIC_WIDTH = 4;

/** One instruction: its syntax, and the opcode bytes that come before and after its operands' bytes. */
export interface Form {
  syntax: string;
  before: readonly number[];
  after?: readonly number[];
}

function signed(byte: number): number {
  return (byte << 24) >> 24;
}

/** The text of an instruction whose form is known, as MAME lays it out. */
export function formatForm(
  { syntax, before, after = [] }: Form,
  { address, peek }: { address: number; peek: (address: number) => number },
): Disassembly {
  let length = before.length;
  let operand: Disassembly["operand"];
  const next = (): number => peek((address + length++) & 0xffff);
  const filled = syntax.replace(PLACEHOLDER, (placeholder) => {
    const byte = next();
    if (placeholder === "N") return `$${hex(byte, 2)}`;
    if (placeholder === "+D") return `${byte & 0x80 ? "-" : "+"}$${hex(Math.abs(signed(byte)), 2).toLowerCase()}`;
    const target = placeholder === "E" ? (address + length + signed(byte)) & 0xffff : byte | (next() << 8);
    operand = { address: target, text: `$${hex(target, 4)}` };
    return operand.text;
  });
  const text = filled.replace(/^(\S+) /, (_, mnemonic) => `${mnemonic.padEnd(MNEMONIC_WIDTH)} `);
  return { text, length: length + after.length, operand };
}

/** Whether the whole of an operand is in one pair of brackets, unlike `(1+2)*(3+4)`. */
function isBracketed(operand: string): boolean {
  let depth = 0;
  for (const [index, letter] of [...operand].entries()) {
    depth += letter === "(" ? 1 : letter === ")" ? -1 : 0;
    if (depth === 0) return index > 0 && index === operand.length - 1;
  }
  return false;
}

function encode(placeholder: string, { value, statement }: { value: number; statement: Statement }): number[] {
  // A relative jump is two bytes long, and counts from its end.
  const number = placeholder === "E" ? ((value - statement.address - 2) << 16) >> 16 : value;
  const size = placeholder === "NN" ? 0x10000 : 0x100;
  const highest = placeholder.startsWith("N") ? size - 1 : 0x7f;
  if (number < -size / 2 || number > highest) statement.outOfRange(`${statement.operands} is out of range`);
  return placeholder === "NN" ? [number & 0xff, (number >> 8) & 0xff] : [number & 0xff];
}

/** Finds the form that a statement is written in. Of several, the first is used. */
export class FormAssembler {
  private readonly byMnemonic = new Map<string, (Form & { operands: string[] })[]>();
  /** Registers and conditions, which are never labels. */
  private readonly reserved = new Set<string>();

  constructor(forms: Iterable<Form>) {
    for (const form of forms) {
      const [mnemonic, text = ""] = form.syntax.split(" ");
      const operands = text === "" ? [] : text.split(",");
      for (const operand of operands) if (/^[a-z]+$/.test(operand)) this.reserved.add(operand);
      if (!this.byMnemonic.has(mnemonic)) this.byMnemonic.set(mnemonic, []);
      this.byMnemonic.get(mnemonic)?.push({ ...form, operands });
    }
  }

  assemble(statement: Statement): number[] {
    const given = splitOperands(statement.operands);
    for (const { operands, before, after = [] } of this.byMnemonic.get(statement.mnemonic) ?? []) {
      if (operands.length !== given.length) continue;
      const expressions = operands.map((template, index) => this.expressionIn(given[index], template));
      if (!expressions.every((expression) => expression !== undefined)) continue;
      const values = expressions.map((expression) => (expression === "" ? 0 : statement.evaluate(expression)));
      const isWrongNumber = (template: string, index: number): boolean =>
        NUMBER.test(template) && statement.evaluate(template) !== values[index];
      if (operands.some(isWrongNumber)) continue;
      const bytes = operands.flatMap((template, index) =>
        (template.match(PLACEHOLDER) ?? []).flatMap((name) => encode(name, { value: values[index], statement })),
      );
      return [...before, ...bytes, ...after];
    }
    throw new UserError(`there is no instruction "${`${statement.mnemonic} ${statement.operands}`.trim()}"`);
  }

  /** The part of an operand that a template leaves open: empty if there is none, undefined if they differ. */
  private expressionIn(operand: string, template: string): string | undefined {
    if (template.startsWith("(") !== isBracketed(operand)) return undefined;
    const [text, wanted] = template.startsWith("(")
      ? [operand.slice(1, -1).trim(), template.slice(1, -1)]
      : [operand, template];
    const word = /^\w*/.exec(text)?.[0].toLowerCase() ?? "";
    if (wanted.endsWith("+D")) return word === wanted.slice(0, -2) ? text.slice(word.length) : undefined;
    if (/^[a-z]/.test(wanted)) return text.toLowerCase() === wanted ? "" : undefined;
    return this.reserved.has(word) || text === "" ? undefined : text;
  }
}
