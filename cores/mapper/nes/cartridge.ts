/** For each of the four nametables, which kilobyte of video RAM it is. */
export type Mirroring = readonly [number, number, number, number];

export const VERTICAL: Mirroring = [0, 1, 0, 1];
export const HORIZONTAL: Mirroring = [0, 0, 1, 1];
/** One screen: the first kilobyte, or the second. */
export const SINGLE: readonly Mirroring[] = [
  [0, 0, 0, 0],
  [1, 1, 1, 1],
];

/** What is on a cartridge's board. */
export interface Cartridge {
  /** The iNES number of the board. */
  mapper: number;
  submapper: number;
  programRom: Uint8Array;
  /** Empty on a board with pattern RAM. */
  patternRom: Uint8Array;
  /** A copier's patch, which goes at $7000. */
  trainer: Uint8Array | undefined;
  workRamSize: number;
  patternRamSize: number;
  hasBattery: boolean;
  /** The solder pad, on boards that cannot switch it. */
  verticalMirroring: boolean;
  /** Usually two more kilobytes of video RAM. */
  fourScreens: boolean;
  /** Whether the sizes are stated, as in NES 2.0, rather than guessed. */
  isExact: boolean;
}
