/** The major operations, of which a command line may have one, and the options that steer them. */
import { UserError } from "../../common/errors.ts";
import { type Block, findBlock, HEADER_SIZE, typeName, typeNumber } from "../../flac/metadata/blocks.ts";
import { latin1 } from "../../flac/metadata/fields.ts";
import { mergePadding, sortPadding } from "../../flac/metadata/layout.ts";
import { checkIcons } from "../../flac/metadata/picture.ts";
import { MAX_METADATA_SIZE, readLooseBlocks } from "../../flac/metadata/read.ts";
import { serializeBlock } from "../../flac/metadata/serialize.ts";
import { readBytes } from "../../host/read-file.ts";
import type { Job, Operation } from "./job.ts";
import { blockJson } from "./json.ts";
import { listBlock } from "./list.ts";
import { type Option, once, operation, option } from "./option.ts";

/** The format allows one block of each of these kinds. */
const SINGLE_KINDS: readonly Block["kind"][] = ["streaminfo", "seektable", "vorbis-comment"];

function list(job: Job): void {
  const { blocks } = job.file;
  const { filter, json, dataFormat } = job.request;
  const numbers = [...blocks.keys()].filter((number) => filter.accepts(blocks[number], number));
  if (json) {
    job.record.blocks = numbers.map((number) => blockJson(blocks[number], number));
    return;
  }
  for (const number of numbers) {
    const block = blocks[number];
    if (dataFormat === "text") listBlock(job, number);
    else if (dataFormat === "binary") job.out.write(latin1(serializeBlock(block, number === blocks.length - 1)));
    else job.out.write(latin1(block.kind === "application" ? block.data : serializeBlock(block).subarray(HEADER_SIZE)));
  }
}

function rearranging(arrange: (blocks: Block[], job: Job) => Block[]): () => Operation {
  return () => (job) => {
    job.file.blocks = arrange(job.file.blocks, job);
    job.changed = true;
  };
}

function remove(blocks: Block[], { request }: Job): Block[] {
  return blocks.filter((block, number) => number === 0 || !request.filter.accepts(block, number));
}

function append(): Operation {
  const input = once(() => {
    if (process.stdin.isTTY) throw new UserError("--append reads its blocks from stdin, which is a terminal");
    return readLooseBlocks(readBytes("-", MAX_METADATA_SIZE));
  });
  return (job) => {
    const { blocks } = job.file;
    const [after = blocks.length - 1, ...others] = job.request.filter.numbers.flat();
    if (others.length > 0) throw new UserError("--append takes a single --block-number");
    if (after >= blocks.length) throw new UserError(`there is no block ${after} to append after`);
    if (input().length === 0) throw new UserError("there is no block on stdin");
    for (const [index, block] of input().entries()) {
      if (SINGLE_KINDS.includes(block.kind) && findBlock(blocks, block.kind)) {
        throw new UserError(`it already has a ${typeName(typeNumber(block))} block, and may have only one`);
      }
      blocks.splice(after + 1 + index, 0, block);
    }
    checkIcons(blocks);
    job.changed = true;
  };
}

/** The major operations. */
export const MAJOR_OPTIONS: readonly Option[] = [
  operation("list", { summary: "list the chosen blocks", prepare: () => list }),
  operation("remove", { summary: "remove the chosen blocks", prepare: rearranging(remove) }),
  operation("remove-all", {
    summary: "remove all but STREAMINFO",
    prepare: rearranging((blocks) => blocks.slice(0, 1)),
  }),
  operation("append", { summary: "insert binary blocks from stdin, last or after --block-number", prepare: append }),
  operation("merge-padding", { summary: "join neighbouring PADDING blocks", prepare: rearranging(mergePadding) }),
  operation("sort-padding", { summary: "gather all padding into one last block", prepare: rearranging(sortPadding) }),
  option("edit", {
    summary: "edit the tags of a file or an album interactively",
    apply: (request) => Object.assign(request, { edit: true }),
  }),
];

/** The options that choose blocks and how they are listed. */
export const SELECTION_OPTIONS: readonly Option[] = [
  option("block-number=N[,N...]", {
    summary: "choose blocks by number; STREAMINFO is 0",
    apply: ({ filter }, numbers) => filter.addNumbers(numbers),
  }),
  option("block-type=TYPE[,TYPE...]", {
    summary: "STREAMINFO, PADDING, APPLICATION[:ID], SEEKTABLE, VORBIS_COMMENT, CUESHEET, PICTURE",
    apply: ({ filter }, types) => filter.addTypes(types, { except: false }),
  }),
  option("except-block-type=TYPE[,TYPE...]", {
    summary: "choose the blocks of all other types",
    apply: ({ filter }, types) => filter.addTypes(types, { except: true }),
  }),
  option("data-format=FORMAT", {
    summary: "how to list",
    choices: ["text", "binary", "binary-headerless"],
    apply: (request, dataFormat) => Object.assign(request, { dataFormat }),
  }),
  option("application-data-format=FORMAT", {
    summary: "how to list APPLICATION data",
    choices: ["text", "hexdump"],
    apply: (request, applicationDataFormat) => Object.assign(request, { applicationDataFormat }),
  }),
];
