import { UserError } from "../common/errors.ts";
import type { Battery } from "./media.ts";

/** A battery whose save file is simply the memory's bytes. A shorter file fills the start. */
export function plainBattery(memory: Uint8Array): Battery {
  return {
    save: () => memory,
    load(bytes: Uint8Array): void {
      if (bytes.length > memory.length) {
        throw new UserError(`it has ${bytes.length} bytes, and this cartridge saves ${memory.length}`);
      }
      memory.set(bytes);
    },
  };
}
