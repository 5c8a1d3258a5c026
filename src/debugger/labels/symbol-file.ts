/** What symbol files of every format come down to. */

/** An address, with whatever the file says of its bank. */
export interface Placement {
  address: number;
  /** The bank's number, counted in the size of the window that it appears in. */
  bank?: number;
  /** Where the byte is in the ROM file. */
  fileOffset?: number;
}

/** A name for an address. A `local` one lies inside a routine, and a `constant` may be no address at all. */
export interface FileLabel extends Placement {
  name: string;
  kind?: "local" | "constant";
  /** The length of a routine, where the file says. */
  size?: number;
}

/** The code that one line of source made. */
export interface FileLine extends Placement {
  file: string;
  line: number;
  size: number;
}

/** All that one file declares. */
export interface SymbolFile {
  labels: FileLabel[];
  /** Where several cover an address, the first is the one to show. */
  lines: FileLine[];
}
