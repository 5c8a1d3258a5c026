/** The names of the VDP's registers, commands and status bits. */

/** Register numbers. */
export const Reg = {
  MODE_1: 0,
  MODE_2: 1,
  PLANE_A: 2,
  WINDOW: 3,
  PLANE_B: 4,
  SPRITES: 5,
  BACKDROP: 7,
  LINE_COUNTER: 10,
  MODE_3: 11,
  MODE_4: 12,
  H_SCROLL: 13,
  INCREMENT: 15,
  PLANE_SIZE: 16,
  WINDOW_X: 17,
  WINDOW_Y: 18,
  /** Two registers, the low byte first. */
  DMA_LENGTH: 19,
  /** Two registers, the low byte first. */
  DMA_SOURCE: 21,
  /** The kind of DMA, and the top bits of its source. */
  DMA_KIND: 23,
  COUNT: 24,
} as const;

/** Bits of the four mode registers. */
export const Mode1 = { BLANK_LEFT: 0x20, LINE_INTERRUPT: 0x10, FULL_COLOR: 0x04, LATCH_COUNTER: 0x02 } as const;
export const Mode2 = { DISPLAY: 0x40, FRAME_INTERRUPT: 0x20, DMA: 0x10, V30: 0x08, MODE_5: 0x04 } as const;
export const Mode3 = { COLUMN_SCROLL: 0x04, H_SCROLL: 0x03 } as const;
export const Mode4 = { SHADOW: 0x08, DOUBLE: 0x06, INTERLACE: 0x02, H40: 0x01 } as const;

/** In the window's two position registers: it lies right of or below the position, not before it. */
export const WINDOW_AFTER = 0x80;
export const WINDOW_POSITION = 0x1f;

/** The top two bits of `DMA_KIND`. Below `FILL`, the source is the 68000's bus. */
export const DmaKind = { MASK: 0xc0, FILL: 0x80, COPY: 0xc0 } as const;

/** A command's six code bits. */
export const Code = {
  TARGET: 0x0f,
  READ_VRAM: 0x00,
  WRITE_VRAM: 0x01,
  WRITE_CRAM: 0x03,
  READ_VSRAM: 0x04,
  WRITE_VSRAM: 0x05,
  READ_CRAM: 0x08,
  READ_VRAM_BYTE: 0x0c,
  WRITE: 0x01,
  DMA: 0x20,
} as const;

/** Bits of the status word. The VDP does not drive the six above them. */
export const Status = {
  DRIVEN: 0x3ff,
  FIFO_EMPTY: 0x200,
  FIFO_FULL: 0x100,
  FRAME_INTERRUPT: 0x80,
  SPRITE_OVERFLOW: 0x40,
  SPRITE_COLLISION: 0x20,
  ODD_FIELD: 0x10,
  V_BLANK: 0x08,
  H_BLANK: 0x04,
  DMA_BUSY: 0x02,
  PAL: 0x01,
} as const;

/** Bits of a name table entry, which a sprite's third word shares. The priority and the palette are above them. */
export const Name = { ATTRIBUTE_SHIFT: 13, FLIP_Y: 0x1000, FLIP_X: 0x0800, TILE: 0x07ff } as const;
