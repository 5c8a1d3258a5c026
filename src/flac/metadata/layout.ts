/** Arranging padding so that edited metadata takes the room that it had. */
import { type Block, HEADER_SIZE, MAX_BLOCK_LENGTH } from "./blocks.ts";
import { metadataLength } from "./serialize.ts";

/** Joins neighbouring PADDING blocks, as far as one block can hold them. */
export function mergePadding(blocks: readonly Block[]): Block[] {
  const merged: Block[] = [];
  for (const block of blocks) {
    const previous = merged.at(-1);
    if (block.kind === "padding" && previous?.kind === "padding") {
      const length = Math.min(previous.length + HEADER_SIZE + block.length, MAX_BLOCK_LENGTH);
      merged[merged.length - 1] = { kind: "padding", length };
    } else merged.push(block);
  }
  return merged;
}

/** Gathers all padding into one block at the end. */
export function sortPadding(blocks: readonly Block[]): Block[] {
  return mergePadding(blocks.toSorted((a, b) => Number(a.kind === "padding") - Number(b.kind === "padding")));
}

/** Grows, shrinks, adds or drops a last PADDING block if that makes the blocks exactly `room` bytes long. */
export function fitPadding(blocks: readonly Block[], room: number): Block[] {
  const content = blocks.at(-1)?.kind === "padding" ? blocks.slice(0, -1) : [...blocks];
  const spare = room - metadataLength(content);
  if (spare === 0) return content;
  if (spare < HEADER_SIZE) return [...blocks];
  return [...content, { kind: "padding", length: Math.min(spare - HEADER_SIZE, MAX_BLOCK_LENGTH) }];
}
