/** The names of the 68000's registers and bits. */

/** The address lines that leave the chip. */
export const ADDRESS_MASK = 0xffffff;

/** Where A0 and A7 are among the sixteen registers. */
export const A0 = 8;
export const SP = 15;

/** Bits of the status register. */
export const Status = {
  TRACE: 0x8000,
  SUPERVISOR: 0x2000,
  INTERRUPT_MASK: 0x0700,
  EXTEND: 0x10,
  NEGATIVE: 0x08,
  ZERO: 0x04,
  OVERFLOW: 0x02,
  CARRY: 0x01,
} as const;

/** Exception numbers. Each handler's address is at four times its number. */
export const Vector = {
  ADDRESS_ERROR: 3,
  ILLEGAL: 4,
  DIVISION_BY_ZERO: 5,
  CHK: 6,
  TRAPV: 7,
  PRIVILEGE: 8,
  TRACE: 9,
  LINE_A: 10,
  LINE_F: 11,
  AUTOVECTORS: 24,
  TRAPS: 32,
} as const;

/** Kinds of bus cycle, as an address error's stack frame records them. */
export const Access = { WRITE: 0x01, READ: 0x11, FETCH: 0x12 } as const;

/** Bits of the extension word of the two indexed addressing modes. */
export const Index = { REGISTER_SHIFT: 12, LONG: 0x0800, LATER_MODELS: 0x0700 } as const;
