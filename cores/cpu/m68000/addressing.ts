/**
 * The glue for reaching operands, and the parts that it calls. Glue is JavaScript text in which `op` is the opcode and
 * `r` holds the registers. See `specialise`.
 */
import { A0, Access, Index, SP } from "./layout.ts";
import type { M68000 } from "./m68000.ts";
import type { Operand, Size } from "./operands.ts";

const SIZE_NAMES = { 1: "Byte", 2: "Word", 4: "Long" };

/** The typed parts that this file's glue calls. */
export const ADDRESSING = {
  signedByte: (value: number): number => (value << 24) >> 24,
  signedWord: (value: number): number => (value << 16) >> 16,
  /** Replaces the low bits of a value. */
  merge: (old: number, value: number, unused: number): number => old ^ ((old ^ value) & (-1 >>> unused)),
  /** A byte moves the stack pointer by two, which keeps it even. */
  stride: (register: number, size: number): number => (size === 1 && register === SP ? 2 : size),
  /** Adds the waiting extension word's displacement to a base. */
  displaced: (cpu: M68000, base: number): number => (base + ((cpu.irc << 16) >> 16)) | 0,
  /** Adds the waiting extension word's displacement and index register to a base. */
  indexed({ irc, r }: M68000, base: number): number {
    const index = r[irc >> Index.REGISTER_SHIFT];
    return (base + ((irc << 24) >> 24) + (irc & Index.LONG ? index : (index << 16) >> 16)) | 0;
  },
};

/** The bits of a register that a size leaves alone. */
export const unused = (size: Size): number => 32 - 8 * size;

/** Glue for so many cycles off the bus. */
export const idle = (cycles: number): string => (cycles === 0 ? "" : `cpu.idle(${cycles});`);

/** An expression for the index in `r` of the register that an operand names. */
export function indexOf({ mode, shift }: Operand): string {
  return `(${mode === "Dn" ? 0 : A0} | op >> ${shift} & 7)`;
}

/** An expression for the register that an operand names. */
export const register = (operand: Operand): string => `r[${indexOf(operand)}]`;

/** Glue that puts a value in the low part of a data register. */
export function setData(operand: Operand, { value, size }: { value: string; size: Size }): string {
  return `${register(operand)} = ${size === 4 ? value : `merge(${register(operand)}, ${value}, ${unused(size)})`};`;
}

/** Glue that writes a value at `address`. */
export function write(size: Size, { value, lowFirst = false }: { value: string; lowFirst?: boolean }): string {
  return `cpu.write${SIZE_NAMES[size]}${lowFirst && size === 4 ? "LowFirst" : ""}(address, ${value});`;
}

/** Glue that moves an operand's address register on or back by a size. */
export function step(operand: Operand, { size, back = false }: { size: Size; back?: boolean }): string {
  return `${register(operand)} ${back ? "-" : "+"}= stride(${indexOf(operand)}, ${size});`;
}

/** Glue that raises an address error if `address` is odd and the size is not a byte. */
export function checkAddress(size: Size, { access, lead }: { access: number; lead: number }): string {
  return size === 1 ? "" : `requireEven(cpu, address, ${access}, ${lead});`;
}

/** Whether an operand's mode has an index register. */
export const isIndexed = ({ mode }: Operand): boolean => mode.endsWith("Xn)");

/** Whether an operand's address comes with at least one extension word. */
export const hasExtension = ({ mode }: Operand): boolean => mode.startsWith("(d,") || mode.startsWith("abs");

/** How a read from an operand appears in an address error's frame. */
export const readAccess = ({ mode }: Operand): number => (mode.includes("PC") ? Access.FETCH : Access.READ);

/** Glue that sets `address`, and leaves the last extension word in the queue. */
export function peekAddress(operand: Operand): string {
  const base = operand.mode.includes("PC") ? "cpu.fetchAddress" : register(operand);
  if (operand.mode === "abs.w") return "address = signedWord(cpu.irc);";
  if (operand.mode === "abs.l") return "address = cpu.extension() << 16 | cpu.irc;";
  if (isIndexed(operand)) return `${idle(2)} address = indexed(cpu, ${base});`;
  return `address = ${hasExtension(operand) ? `displaced(cpu, ${base})` : base};`;
}

/** Glue that sets `address`. It does not step the address register. */
export function locate(operand: Operand): string {
  return peekAddress(operand) + (hasExtension(operand) ? "cpu.extension();" : "");
}

/** Glue that reads an operand into a variable. One in memory also leaves its place in `address`. */
export function read(operand: Operand, { into, size }: { into: string; size: Size }): string {
  const set = (value: string): string => `const ${into} = ${value};`;
  const access = readAccess(operand);
  const load = set(`cpu.read${SIZE_NAMES[size]}(address)`);
  switch (operand.mode) {
    case "Dn":
    case "An":
      return set(register(operand));
    case "#":
      return set((operand.size ?? size) === 4 ? "cpu.extension() << 16 | cpu.extension()" : "cpu.extension()");
    case "#1-8":
      return set("((op >> 9) - 1 & 7) + 1");
    case "(An)+": {
      const check = checkAddress(size, { access, lead: 0 });
      return locate(operand) + (size === 4 ? check + step(operand, { size }) : step(operand, { size }) + check) + load;
    }
    case "-(An)": {
      const check = checkAddress(size, { access, lead: size === 4 ? 0 : 2 });
      return idle(2) + step(operand, { size, back: true }) + locate(operand) + check + load;
    }
    default:
      return locate(operand) + checkAddress(size, { access, lead: operand.mode.startsWith("(d,") ? -2 : 0 }) + load;
  }
}
