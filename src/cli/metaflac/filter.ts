/** Choosing blocks by `--block-number`, `--block-type` and `--except-block-type`. */
import { UserError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import { BLOCK_KINDS, type Block, typeName, typeNumber } from "../../flac/metadata/blocks.ts";

const TYPE_NAMES = BLOCK_KINDS.map((_, type) => typeName(type));

function applicationId(text: string): Buffer {
  const id = /^0x[\da-f]{8}$/i.test(text) ? Buffer.from(text.slice(2), "hex") : Buffer.from(text);
  if (id.length !== 4) throw new UserError(`an application's ID is four characters or 0xXXXXXXXX, not "${text}"`);
  return id;
}

function typeTest(word: string): (block: Block) => boolean {
  if (word.startsWith("APPLICATION:")) {
    const id = applicationId(word.slice(word.indexOf(":") + 1));
    return (block) => block.kind === "application" && id.equals(block.id);
  }
  const type = TYPE_NAMES.indexOf(word);
  if (type < 0) throw new UserError(`"${word}" is not a block type${didYouMean(word, TYPE_NAMES)}`);
  return (block) => typeNumber(block) === type;
}

/** Numbers add up, and so do types; a block must pass both. */
export class BlockFilter {
  /** The list of each `--block-number`. */
  readonly numbers: number[][] = [];
  private readonly types: ((block: Block) => boolean)[] = [];
  private except?: boolean;

  addNumbers(list: string): void {
    if (!/^\d+(,\d+)*$/.test(list)) throw new UserError(`"${list}" is not a list of block numbers`);
    this.numbers.push(list.split(",").map(Number));
  }

  addTypes(list: string, { except }: { except: boolean }): void {
    if (this.except === !except) throw new UserError("use only one of --block-type and --except-block-type");
    this.except = except;
    this.types.push(...list.split(",").map(typeTest));
  }

  accepts(block: Block, number: number): boolean {
    if (this.numbers.length > 0 && !this.numbers.some((list) => list.includes(number))) return false;
    return this.types.length === 0 || this.types.some((test) => test(block)) !== this.except;
  }
}
