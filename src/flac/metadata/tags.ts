/** Tags: the `NAME=value` comments of a VORBIS_COMMENT block. Names match whatever their case. */
import { VERSION } from "../../common/version.ts";
import { type Block, findBlock, MetadataError, type VorbisComment } from "./blocks.ts";
import { asBuffer, latin1 } from "./fields.ts";
import { MAX_COMMENTS } from "./parse.ts";

const EQUALS = 0x3d;

/** A tag as text. */
export interface Tag {
  name: string;
  value: string;
}

/** Refuses a name that the format forbids: one with `=`, or anything outside ASCII from space to `}`. */
export function checkTagName(name: string): string {
  const bad = /[^ -<>-}]/u.exec(name);
  if (bad) throw new MetadataError(`the tag name "${name}" may not contain ${JSON.stringify(bad[0])}`);
  return name;
}

/** Refuses more tags than could be read back. */
export function checkTagCount(count: number): void {
  if (count > MAX_COMMENTS) throw new MetadataError(`the limit is ${MAX_COMMENTS} tags`);
}

/** Splits `NAME=value` at its first `=`. */
export function parseTag(field: string): Tag {
  const equals = field.indexOf("=");
  if (equals < 0) throw new MetadataError(`"${field.slice(0, 60)}" is not of the form NAME=VALUE`);
  return { name: checkTagName(field.slice(0, equals)), value: field.slice(equals + 1) };
}

/** Reads one `NAME=value` a line, passing over blank lines. */
export function parseTagLines(text: string): Tag[] {
  const lines = text.split("\n", MAX_COMMENTS + 1);
  checkTagCount(lines.length);
  return lines.flatMap((line, index) => {
    try {
      return line.trim() === "" ? [] : [parseTag(line)];
    } catch (error) {
      throw error instanceof MetadataError ? new MetadataError(`line ${index + 1}: ${error.message}`) : error;
    }
  });
}

/** A tag as it is stored. */
export function encodeTag({ name, value }: Tag): Uint8Array {
  return Buffer.from(`${checkTagName(name)}=${value}`);
}

/** A stored comment as text. One without `=` is all name; bytes that are not UTF-8 become U+FFFD. */
export function decodeTag(comment: Uint8Array): Tag {
  const [name, ...rest] = asBuffer(comment).toString().split("=");
  return { name, value: rest.join("=") };
}

/** Whether a stored comment has this name. */
export function hasName(comment: Uint8Array, name: string): boolean {
  return (
    comment[name.length] === EQUALS && latin1(comment.subarray(0, name.length)).toLowerCase() === name.toLowerCase()
  );
}

/** The value of the first tag of a name. */
export function tagValue(block: VorbisComment | undefined, name: string): string | undefined {
  const comment = block?.comments.find((stored) => hasName(stored, name));
  return comment && decodeTag(comment).value;
}

/** Removes every tag that has one of the names. */
export function removeTags(block: VorbisComment, names: readonly string[]): void {
  block.comments = block.comments.filter((comment) => !names.some((name) => hasName(comment, name)));
}

/** Adds tags after the others. */
export function addTags(block: VorbisComment, tags: readonly Tag[]): void {
  checkTagCount(block.comments.length + tags.length);
  block.comments = block.comments.concat(tags.map(encodeTag));
}

/** The tag block among `blocks`, where an empty one is put last if there is none. */
export function ensureTagBlock(blocks: Block[], vendor = `vblank ${VERSION}`): VorbisComment {
  const block = findBlock(blocks, "vorbis-comment") ?? {
    kind: "vorbis-comment",
    vendor: Buffer.from(vendor),
    comments: [],
  };
  if (!blocks.includes(block)) blocks.push(block);
  return block;
}
