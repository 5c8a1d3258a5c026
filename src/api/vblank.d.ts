/** Everything that the package exports. Bad input throws an `Error` whose message names the cause. */

/** What to run. */
export interface MachineSetup {
  /** A cartridge, tape or snapshot. Archives are not unpacked. */
  file?: Uint8Array;
  /** The file's name, for content that does not tell its system. */
  name?: string;
  /** A name from `vblank list`. Without it, the system is recognised from `file`. */
  system?: string;
  /** The ROMs of a computer or an arcade board, by the names that `vblank SYSTEM -listroms` gives. */
  roms?: Readonly<Record<string, Uint8Array>>;
  /** From 1,000 to 192,000; 41,000 if left out. */
  sampleRate?: number;
  /** Told about doubtful media. */
  warn?: (message: string) => void;
}

/** A picture of the screen. */
export interface Frame {
  width: number;
  height: number;
  /** Red, green and blue for each pixel, row by row. */
  rgb: Uint8Array;
}

/** A machine that is switched on. It runs only when told to, and touches no files. */
export interface Machine {
  readonly system: string;
  /** Frames finished since power-on. */
  readonly frameCount: number;
  /** MAME's names for the buttons and keys, such as `P1 Start`. */
  readonly buttons: readonly string[];
  /** Runs so many frames, and gives their sound: left and right samples in turn. */
  run(frames: number): Int16Array;
  /** A copy of the last frame. */
  frame(): Frame;
  /** Bytes of the main CPU's address space, read without side effects. */
  read(address: number, length: number): Uint8Array;
  /** Holds or releases one of `buttons`, from the next frame on. */
  setButton(name: string, pressed: boolean): void;
  /** The content of a `.sta` file. */
  saveState(): Uint8Array;
  /** A damaged state, or one for other media, throws and changes nothing. */
  loadState(state: Uint8Array): void;
}

/** Builds a machine and switches it on. */
export function createMachine(setup: MachineSetup): Promise<Machine>;

/** Sound as whole numbers. */
export interface Audio {
  sampleRate: number;
  /** From 4 to 32. A 16-bit sample runs from -32768 to 32767. */
  bitsPerSample: number;
  /** One to eight arrays of the same length. */
  channels: Int32Array[];
}

/** A Vorbis comment. A name may appear more than once in a file. */
export interface Tag {
  name: string;
  value: string;
}

/** A FLAC file of the audio. `level` runs from 0 (fastest) to 8 (smallest), and is 5 if left out. */
export function encodeFlac(audio: Audio, options?: { level?: number; tags?: readonly Tag[] }): Uint8Array;

/** Decodes native or Ogg FLAC, and checks its MD5. More than `maxSamples` (2²⁸) over all channels is refused. */
export function decodeFlac(flac: Uint8Array, options?: { maxSamples?: number }): Audio & { tags: Tag[] };

/** A FLAC file's tags, in their stored order. */
export function readTags(flac: Uint8Array): Tag[];

/** A copy of a FLAC file with these tags in place of its own. The audio and other metadata are kept. */
export function writeTags(flac: Uint8Array, tags: readonly Tag[]): Uint8Array;
