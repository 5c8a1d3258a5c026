/** The bits of the status register. */
export const CARRY = 0x01;
export const ZERO = 0x02;
export const INTERRUPT_MASK = 0x04;
export const DECIMAL = 0x08;
/** Exists only on the stack, where it tells BRK and PHP from an interrupt. */
export const BREAK = 0x10;
export const ALWAYS_SET = 0x20;
export const OVERFLOW = 0x40;
export const NEGATIVE = 0x80;

/** The bits of `M6502.result` that mean N. The upper one lets N be set along with Z. */
export const RESULT_NEGATIVE = 0x180;
