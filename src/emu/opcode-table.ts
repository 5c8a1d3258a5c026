/** Opcode tables written as bit patterns, for CPUs whose opcodes are built from fields: the 8080 and its relatives. */

/** One value of a field: how it is written in assembly, and in glue. */
export type Choice = readonly [syntax: string, glue: string];

/** The values of each field, by its letter. A letter that a pattern lacks stands for its first value. */
export type Fields = Readonly<Record<string, readonly Choice[]>>;

/**
 * A pattern such as `00ddd100`, then the syntax and the glue, in which `{d}` stands for the value of field `d`. A dot
 * in a pattern is a bit that the CPU ignores. In the syntax, `N` is a byte that follows the opcode, `NN` a word, `E` a
 * relative address and `+D` a displacement.
 */
export type Row = readonly [pattern: string, syntax: string, glue: string];

/** A row, whatever it has after its syntax. */
type SyntaxRow = readonly [pattern: string, syntax: string, ...rest: unknown[]];

interface Filling {
  pattern: string;
  opcode: number;
  fields: Fields;
  /** Which half of each `Choice`. */
  side: 0 | 1;
}

/** A row with its fields filled in. */
export interface Opcode {
  syntax: string;
  glue: string;
}

function fits(pattern: string, opcode: number): boolean {
  for (let bit = 0; bit < 8; bit++) if (pattern[7 - bit] === (opcode & (1 << bit) ? "0" : "1")) return false;
  return true;
}

function fieldValue(pattern: string, { letter, opcode }: { letter: string; opcode: number }): number {
  let value = 0;
  for (let at = 0; at < 8; at++) if (pattern[at] === letter) value = (value << 1) | ((opcode >> (7 - at)) & 1);
  return value;
}

/** The first row that fits an opcode. The last row must fit whatever the others do not. */
export function rowOf<AnyRow extends SyntaxRow>(opcode: number, rows: readonly AnyRow[]): AnyRow {
  const row = rows.find(([pattern]) => fits(pattern, opcode));
  if (!row) throw new Error(`the opcode table has no row for ${opcode}`);
  return row;
}

function fill(text: string, { pattern, opcode, fields, side }: Filling): string {
  return text.replace(/\{(\w)\}/g, (_, letter) => fields[letter][fieldValue(pattern, { letter, opcode })][side]);
}

/** Fills in an opcode's row. */
export function decodeOpcode(opcode: number, { rows, fields }: { rows: readonly Row[]; fields: Fields }): Opcode {
  const [pattern, syntax, glue] = rowOf(opcode, rows);
  return {
    syntax: fill(syntax, { pattern, opcode, fields, side: 0 }),
    glue: fill(glue, { pattern, opcode, fields, side: 1 }),
  };
}

/** The same for a table without glue. */
export function syntaxOf(opcode: number, { rows, fields }: { rows: readonly SyntaxRow[]; fields: Fields }): string {
  const [pattern, syntax] = rowOf(opcode, rows);
  return fill(syntax, { pattern, opcode, fields, side: 0 });
}

/** A field whose values are the CPU's registers of the same names. */
export function registerField(names: string): Choice[] {
  return names.split(" ").map((name) => [name, `cpu.${name}`]);
}

/** A field from two lists that are separated by `|`. */
export function field(syntaxes: string, glues = syntaxes): Choice[] {
  const glueList = glues.split("|");
  return syntaxes.split("|").map((syntax, index) => [syntax, glueList[index]]);
}
