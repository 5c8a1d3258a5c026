/** The operations on tags. */
import { findBlock, type VorbisComment } from "../../flac/metadata/blocks.ts";
import { asBuffer } from "../../flac/metadata/fields.ts";
import { importTags, isJsonPath, tagFromArgument, tagFromFile } from "../../flac/metadata/import.ts";
import {
  addTags,
  checkTagName,
  decodeTag,
  ensureTagBlock,
  hasName,
  parseTag,
  type Tag,
} from "../../flac/metadata/tags.ts";
import { tagsToJson } from "../../flac/metadata/tags-json.ts";
import { removeReplayGain } from "../../flac/replaygain/tags.ts";
import type { Job, Operation, Request } from "./job.ts";
import { fileName, type Option, once, operation, option } from "./option.ts";

/** What metaflac 1.4.2 signs a new tag block with. Using it too keeps the two tools' results equal byte for byte. */
const NEW_BLOCK_VENDOR = "reference libFLAC 1.4.2 20221022";

/** The file's tag block, made if need be, and marked as changed. */
export function tagsToEdit(job: Job): VorbisComment {
  job.changed = true;
  return ensureTagBlock(job.file.blocks, NEW_BLOCK_VENDOR);
}

/** An operation that passes over a file without a tag block. */
function withTags(work: (block: VorbisComment, job: Job) => void): Operation {
  return (job) => {
    const block = findBlock(job.file.blocks, "vorbis-comment");
    if (block) work(block, job);
  };
}

function adding(read: () => Tag[]): Operation {
  const tags = once(read);
  return (job) => {
    const block = tagsToEdit(job);
    addTags(block, tags());
  };
}

function keeping(choose: (comments: Uint8Array[]) => Uint8Array[]): Operation {
  return withTags((block, job) => {
    const kept = choose(block.comments);
    job.changed ||= kept.length < block.comments.length;
    block.comments = kept;
  });
}

/** Under `--json`, the tags of several options gather in one object. */
function recordTags(job: Job, comments: Uint8Array[]): Record<string, unknown> {
  return { tags: { ...(job.record.tags ?? {}), ...tagsToJson(comments.map(decodeTag)) } };
}

function showTag(name: string): Operation {
  checkTagName(name);
  return (job) => {
    const found = findBlock(job.file.blocks, "vorbis-comment")?.comments.filter((tag) => hasName(tag, name)) ?? [];
    job.show(
      found.map((tag) => job.out.shown(tag)),
      () => recordTags(job, found),
    );
  };
}

function exportTags(path: string, request: Request): Operation {
  if (isJsonPath(fileName(path))) request.singleFileOption = "--export-tags-to a .json file";
  return (job) => {
    const block = findBlock(job.file.blocks, "vorbis-comment");
    const comments = block?.comments ?? [];
    if (isJsonPath(path)) {
      job.export(path, Buffer.from(`${JSON.stringify(tagsToJson(comments.map(decodeTag)), null, 2)}\n`));
    } else if (path === "-" && request.json) Object.assign(job.record, recordTags(job, comments));
    else if (block) job.export(path, Buffer.from(comments.map((tag) => `${job.out.local(tag)}\n`).join(""), "latin1"));
  };
}

/** The options that show, add and remove tags. */
export const TAG_OPTIONS: readonly Option[] = [
  operation("show-vendor-tag", {
    aliases: ["show-vc-vendor"],
    summary: "show the vendor string",
    prepare: () =>
      withTags(({ vendor }, job) => job.show([job.out.shown(vendor)], () => ({ vendor: asBuffer(vendor).toString() }))),
  }),
  operation("show-tag=NAME", { aliases: ["show-vc-field"], summary: "show the tags of a name", prepare: showTag }),
  operation("show-all-tags", { summary: "show every tag", prepare: (_, request) => exportTags("-", request) }),
  operation("set-tag=NAME=VALUE", {
    aliases: ["set-vc-field"],
    summary: "add a tag",
    prepare(field, request) {
      parseTag(field);
      return adding(() => [tagFromArgument(field, request)]);
    },
  }),
  operation("set-tag-from-file=NAME=FILE", {
    summary: "add a tag whose value is a file's text",
    prepare(field, request) {
      parseTag(field);
      return adding(() => [tagFromFile(field, request)]);
    },
  }),
  operation("remove-tag=NAME", {
    aliases: ["remove-vc-field"],
    summary: "remove the tags of a name",
    prepare(name) {
      checkTagName(name);
      return keeping((tags) => tags.filter((tag) => !hasName(tag, name)));
    },
  }),
  operation("remove-first-tag=NAME", {
    aliases: ["remove-vc-firstfield"],
    summary: "remove the first tag of a name",
    prepare(name) {
      checkTagName(name);
      return keeping((tags) => {
        const first = tags.findIndex((tag) => hasName(tag, name));
        return tags.filter((_, index) => index !== first);
      });
    },
  }),
  operation("remove-all-tags", {
    aliases: ["remove-vc-all"],
    summary: "remove every tag",
    prepare: () => keeping(() => []),
  }),
  operation("remove-all-tags-except=NAME[=NAME...]", {
    summary: "remove the tags of all other names",
    prepare(list) {
      const names = list.split("=").map(checkTagName);
      return keeping((tags) => tags.filter((tag) => names.some((name) => hasName(tag, name))));
    },
  }),
  operation("import-tags-from=FILE", {
    aliases: ["import-vc-from"],
    summary: "add the tags of NAME=VALUE lines, or of a .json file",
    prepare(path, request) {
      if (fileName(path) === "-") request.singleFileOption = "--import-tags-from=-";
      return adding(() => importTags(path, request));
    },
  }),
  operation("export-tags-to=FILE", {
    aliases: ["export-vc-to"],
    summary: "write the tags as NAME=VALUE lines, or to a .json file",
    prepare: exportTags,
  }),
  option("add-replay-gain", {
    summary: "measure the files as one album, and tag them",
    apply: (request) => request.albumSteps.push("add"),
  }),
  option("scan-replay-gain", {
    summary: "only show the album's gain and peak, then the track's",
    apply: (request) => request.albumSteps.push("scan"),
  }),
  operation("remove-replay-gain", {
    summary: "remove the ReplayGain tags",
    prepare: () =>
      withTags((block, job) => {
        const count = block.comments.length;
        removeReplayGain(block);
        job.changed ||= block.comments.length < count;
      }),
  }),
];
