/** What `--dry-run` says: the difference between two sets of blocks, tag by tag and block by block. */
import { type Block, typeName, typeNumber } from "../../flac/metadata/blocks.ts";
import { asBuffer, latin1 } from "../../flac/metadata/fields.ts";
import { blockLength, serializeBlock } from "../../flac/metadata/serialize.ts";
import { streamInfoJson } from "./json.ts";

/** Something that can be added or removed. Equal things have equal keys. */
export interface Item {
  key: string;
  label: string;
}

function detail(block: Block): string {
  if (block.kind === "picture") return `, type ${block.pictureType}, ${block.mimeType}, ${block.width}x${block.height}`;
  if (block.kind === "seektable") return `, ${block.points.length} points`;
  return block.kind === "cuesheet" ? `, ${block.tracks.length - 1} tracks` : "";
}

function plain(label: string): Item {
  return { key: label, label };
}

/** A snapshot of blocks, which later edits do not alter. */
export function itemsOf(blocks: readonly Block[]): Item[] {
  return blocks.flatMap((block) => {
    const name = typeName(typeNumber(block));
    if (block.kind === "streaminfo") {
      return Object.entries(streamInfoJson(block)).map(([field, value]) => plain(`${name} ${field}: ${value}`));
    }
    if (block.kind === "vorbis-comment") {
      const tags = block.comments.map((comment) => asBuffer(comment).toString().replaceAll("\n", "\\n"));
      return [`${name} block`, ...tags].map(plain);
    }
    return { key: latin1(serializeBlock(block)), label: `${name} block, ${blockLength(block)} bytes${detail(block)}` };
  });
}

function missingFrom(others: readonly Item[], items: readonly Item[]): Item[] {
  const unmatched = Map.groupBy(others, ({ key }) => key);
  return items.filter(({ key }) => !unmatched.get(key)?.pop());
}

/** `- ` before what goes, then `+ ` before what comes. */
export function describeChanges(before: readonly Item[], after: readonly Item[]): string[] {
  const lines = [
    ...missingFrom(after, before).map(({ label }) => `- ${label}`),
    ...missingFrom(before, after).map(({ label }) => `+ ${label}`),
  ];
  const reordered = lines.length === 0 && before.some(({ key }, index) => key !== after[index].key);
  return reordered ? ["only the order changes"] : lines;
}
