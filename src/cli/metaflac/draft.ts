import { UserError } from "../../common/errors.ts";
import type { VorbisComment } from "../../flac/metadata/blocks.ts";
import { decodeTag, hasName } from "../../flac/metadata/tags.ts";

function sameComments(a: readonly Uint8Array[], b: readonly Uint8Array[]): boolean {
  return a.length === b.length && a.every((comment, index) => Buffer.compare(comment, b[index]) === 0);
}

/** One file's tags while they are being edited. A tag that is left as it was keeps its place and its bytes. */
export class Draft {
  private comments: Uint8Array[];

  constructor(
    readonly path: string,
    private readonly original: readonly Uint8Array[],
  ) {
    this.comments = [...original];
  }

  get changed(): boolean {
    return !sameComments(this.comments, this.original);
  }

  /** The names in upper case. Malformed comments have none, and so are kept without being offered. */
  names(): string[] {
    return this.comments.flatMap((comment) => {
      const { name } = decodeTag(comment);
      return hasName(comment, name) ? name.toUpperCase() : [];
    });
  }

  values(name: string): string[] {
    return this.comments.filter((comment) => hasName(comment, name)).map((comment) => decodeTag(comment).value);
  }

  /** Gives a name these values, in the places of its old ones and then at the end. */
  set(name: string, values: readonly string[]): void {
    const unplaced = [...values];
    this.comments = this.comments.flatMap((comment) => {
      if (!hasName(comment, name)) return [comment];
      const old = decodeTag(comment);
      const value = unplaced.shift();
      if (value === undefined) return [];
      return [value === old.value ? comment : Buffer.from(`${old.name}=${value}`)];
    });
    this.comments.push(...unplaced.map((value) => Buffer.from(`${name}=${value}`)));
  }

  /** Puts the draft into the file's block, unless another program has changed that meanwhile. */
  applyTo(block: VorbisComment): void {
    if (!sameComments(block.comments, this.original)) throw new UserError("its tags were changed during the edit");
    block.comments = this.comments;
  }
}
