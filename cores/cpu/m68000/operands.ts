/** Operands: where an opcode keeps them, and which addressing modes each place allows. */

/** The modes that a six-bit address field can name, in the order of their codes. The last five share code 7. */
const FIELD_MODES = [
  "Dn",
  "An",
  "(An)",
  "(An)+",
  "-(An)",
  "(d,An)",
  "(d,An,Xn)",
  "abs.w",
  "abs.l",
  "(d,PC)",
  "(d,PC,Xn)",
  "#",
] as const;
const SHARED_CODE = 7;

/** Besides those: numbers within the opcode, branch targets, MOVEM's list and the special registers. */
export type Mode =
  (typeof FIELD_MODES)[number] | "#1-8" | "#byte" | "#vector" | "near" | "far" | "list" | "SR" | "CCR" | "USP";

/** In bytes. */
export type Size = 1 | 2 | 4;

/** A place for an operand in an opcode. */
export interface Slot {
  modes: readonly Mode[];
  /** The position and width of its register number or value. */
  shift: number;
  bits: number;
  /** The position of its mode's code, if it has a choice of modes. */
  modeShift?: number;
  /** For a constant that does not have the instruction's size. */
  size?: Size;
  /** Whether MAME shows the number with a sign, where that is not as usual. */
  signed?: boolean;
}

/** A slot with its mode decoded. */
export interface Operand extends Slot {
  mode: Mode;
}

const except = (modes: readonly Mode[], ...unwanted: Mode[]): Mode[] =>
  modes.filter((mode) => !unwanted.includes(mode));
const DATA = except(FIELD_MODES, "An");
const ALTERABLE = except(FIELD_MODES, "(d,PC)", "(d,PC,Xn)", "#");
const CONTROL = except(DATA, "Dn", "(An)+", "-(An)", "#");

const field = (modes: readonly Mode[]): Slot => ({ modes, shift: 0, bits: 3, modeShift: 3 });

/** The address field in an opcode's low six bits, under the manual's classes of modes. */
export const Field = {
  any: field(FIELD_MODES),
  data: field(DATA),
  dataAddress: field(except(DATA, "#")),
  alterable: field(ALTERABLE),
  dataAlterable: field(except(ALTERABLE, "An")),
  memoryAlterable: field(except(ALTERABLE, "An", "Dn")),
  control: field(CONTROL),
  listSource: field([...CONTROL, "(An)+"]),
  listTarget: field([...except(CONTROL, "(d,PC)", "(d,PC,Xn)"), "-(An)"]),
  /** MOVE's second field, which is in bits 6 to 11 with its halves exchanged. */
  moveTarget: { ...field(except(ALTERABLE, "An")), shift: 9, modeShift: 6 },
} satisfies Record<string, Slot>;

/** An operand of one mode, numbered in the opcode's lowest bits. */
export const low = (mode: Mode, bits = 3): Slot => ({ modes: [mode], shift: 0, bits });

/** An operand of one mode, numbered in bits 9 to 11. */
export const high = (mode: Mode): Slot => ({ modes: [mode], shift: 9, bits: 3 });

/** An operand that takes up no bits of the opcode. */
export const implied = (mode: Mode, options: Partial<Slot> = {}): Slot => ({ ...low(mode, 0), ...options });

/** The opcode bits that a slot takes up. */
export function maskOf({ shift, bits, modeShift }: Slot): number {
  return (((1 << bits) - 1) << shift) | (modeShift === undefined ? 0 : 7 << modeShift);
}

/** A slot's register number or value in an opcode. */
export function numberIn(opcode: number, { shift, bits }: Slot): number {
  return (opcode >> shift) & ((1 << bits) - 1);
}

/** The mode that an opcode gives a slot, unless the slot does not allow it. */
export function modeIn(opcode: number, slot: Slot): Mode | undefined {
  if (slot.modeShift === undefined) return slot.modes[0];
  const code = (opcode >> slot.modeShift) & 7;
  const mode = FIELD_MODES[code === SHARED_CODE ? code + numberIn(opcode, slot) : code];
  return slot.modes.includes(mode) ? mode : undefined;
}

/** The opcode bits that stand for an operand with a register number or value. */
export function encode({ mode, shift, bits, modeShift }: Operand, number: number): number {
  if (modeShift === undefined) return (number & ((1 << bits) - 1)) << shift;
  const code = (FIELD_MODES as readonly Mode[]).indexOf(mode);
  return code < SHARED_CODE
    ? (code << modeShift) | (number << shift)
    : (SHARED_CODE << modeShift) | ((code - SHARED_CODE) << shift);
}

/** Whether reaching an operand takes a bus cycle of its own. */
export function isInMemory({ mode }: Operand): boolean {
  return mode.includes("(") || mode.startsWith("abs");
}
