import { createHasher } from "../common/runtime.ts";

/** A file given to a machine, already out of any archive. */
export interface MediaFile {
  /** The file's name with its extension, without folders. */
  name: string;
  bytes: Uint8Array;
  /** Where the user keeps it: the archive, if it was in one. */
  path?: string;
}

/** A place for a cartridge, a tape or a snapshot, under MAME's names. */
export interface MediaSlot {
  /** The option's long name: `cartridge`. */
  name: string;
  /** The option's short name: `cart`. */
  brief: string;
  /** The device that holds it. */
  tag: string;
  /** In lower case, with their dots. */
  extensions: readonly string[];
  required: boolean;
  /** So many bytes come before the content, and MAME leaves them out of its checksum. */
  headerSize?: number;
  /** A file that does not exist yet is given as an empty one, for the machine to record on. */
  creatable?: boolean;
}

/** Memory that outlives a power-off, in the layout of its save file. */
export interface Battery {
  /** The content now. It need not be a copy. */
  save(): Uint8Array;
  /** Takes a save file's content. Throws a `UserError` if that cannot be this memory's. */
  load(bytes: Uint8Array): void;
}

/** The SHA-1 of some files' content, in hexadecimal. For one file it is what `sha1sum` gives. */
export function hashMedia(files: Iterable<MediaFile>): string {
  const hash = createHasher("sha1");
  for (const { bytes } of files) hash.update(bytes);
  return hash.digest().toString("hex");
}
