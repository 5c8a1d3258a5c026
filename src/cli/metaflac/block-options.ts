/** The shorthand operations on cuesheets, pictures, seek points and padding. */
import { UserError } from "../../common/errors.ts";
import { findBlock, MAX_BLOCK_LENGTH } from "../../flac/metadata/blocks.ts";
import { cuedSeekPoints, formatCueSheet } from "../../flac/metadata/cuesheet.ts";
import { importCueSheet, importPicture } from "../../flac/metadata/import.ts";
import { checkIcons } from "../../flac/metadata/picture.ts";
import { checkSeekSpecification, planSeekPoints, SeekPointFinder } from "../../flac/metadata/seek-points.ts";
import type { Job, Operation, Request } from "./job.ts";
import { fileName, type Option, once, operation } from "./option.ts";
import { utf8Bytes } from "./output.ts";

function importCues(path: string, request: Request): Operation {
  fileName(path);
  request.singleFileOption = "--import-cuesheet-from";
  return (job) => {
    const { blocks, info } = job.file;
    if (findBlock(blocks, "cuesheet")) {
      throw new UserError("it already has a CUESHEET block; --remove --block-type=CUESHEET removes that");
    }
    const sheet = importCueSheet(path, info);
    blocks.push(sheet);
    job.changed = true;
    if (request.cuedSeekPoints) job.seekPoints.push(...cuedSeekPoints(sheet));
  };
}

function exportCues(path: string, request: Request): Operation {
  fileName(path);
  request.singleFileOption = "--export-cuesheet-to";
  return (job) => {
    const sheet = findBlock(job.file.blocks, "cuesheet");
    if (!sheet) throw new UserError("it has no CUESHEET block");
    job.export(path, Buffer.from(formatCueSheet(sheet, `"${utf8Bytes(job.file.path)}" FLAC`), "latin1"));
  };
}

function addPicture(specification: string): Operation {
  fileName(specification);
  const picture = once(() => importPicture(specification));
  return (job) => {
    job.file.blocks.push(picture());
    checkIcons(job.file.blocks);
    job.changed = true;
  };
}

function exportPicture(path: string, request: Request): Operation {
  fileName(path);
  request.singleFileOption = "--export-picture-to";
  const number = request.filter.numbers.at(-1)?.[0];
  return (job) => {
    const { blocks } = job.file;
    const block = number === undefined ? findBlock(blocks, "picture") : blocks.at(number);
    if (block?.kind !== "picture") {
      throw new UserError(number === undefined ? "it has no PICTURE block" : `block ${number} is not a PICTURE block`);
    }
    job.export(path, block.data);
  };
}

/** Adds the points of `--add-seekpoint` and of an imported cuesheet, and finds every point's frame anew. */
export function addSeekPoints(job: Job): void {
  const { file, seekPoints } = job;
  if (seekPoints.length === 0) return;
  if (file.info.totalSamples === 0)
    throw new UserError("seek points need the total number of samples, which is not known");
  const table = findBlock(file.blocks, "seektable") ?? { kind: "seektable", points: [] };
  if (!file.blocks.includes(table)) file.blocks.splice(1, 0, table);
  const finder = new SeekPointFinder(planSeekPoints(seekPoints, { ...file.info, existing: table.points }));
  let firstOffset: number | undefined;
  for (const { firstSample, header, offset } of file.frames()) {
    firstOffset ??= offset;
    finder.frame(firstSample, header.blockSize, offset - firstOffset);
  }
  table.points = finder.finish();
  job.changed = true;
}

function addPadding(text: string, request: Request): Operation {
  const length = Number.parseInt(text, 10) || 0;
  if (length < 0 || length > MAX_BLOCK_LENGTH) throw new UserError(`the length must be from 0 to ${MAX_BLOCK_LENGTH}`);
  // Otherwise the new block would at once be trimmed to keep the file's size.
  request.usePadding = false;
  return (job) => {
    job.file.blocks.push({ kind: "padding", length });
    job.changed = true;
  };
}

/** The options that add blocks other than tags, or export them. */
export const BLOCK_OPTIONS: readonly Option[] = [
  operation("import-picture-from=FILE", {
    summary: "add a picture: FILE, or [TYPE]|[MIME]|[DESCRIPTION]|[WxHxDEPTH[/COLORS]]|FILE",
    prepare: addPicture,
  }),
  operation("export-picture-to=FILE", {
    summary: "write the first picture, or that of a preceding --block-number",
    prepare: exportPicture,
  }),
  operation("import-cuesheet-from=FILE", {
    summary: "add a cuesheet, and seek points at its indices",
    prepare: importCues,
  }),
  operation("export-cuesheet-to=FILE", { summary: "write the cuesheet", prepare: exportCues }),
  operation("add-seekpoint=POINT", {
    summary: "at a sample, X (a placeholder), 100x (evenly spaced) or 9.5s (every so often)",
    prepare(specification) {
      checkSeekSpecification(specification);
      return (job) => job.seekPoints.push(specification);
    },
  }),
  operation("add-padding=LENGTH", { summary: "add a PADDING block of so many bytes", prepare: addPadding }),
];
