/** The package's exports, which run on Node as well as Bun. `vblank.d.ts` is their contract and their manual. */
import * as codec from "../flac/memory.ts";
import * as tagging from "../flac/metadata/tagging.ts";
import { createPublicMachine } from "./machine.ts";
import type * as Api from "./vblank.d.ts";

export const { createMachine, encodeFlac, decodeFlac, readTags, writeTags }: typeof Api = {
  createMachine: createPublicMachine,
  ...codec,
  ...tagging,
};
