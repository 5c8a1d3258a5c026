/** Metadata from what a user names on a command line. A path of `-` is stdin. */
import { decodeText } from "../../common/text.ts";
import { readBytes } from "../../host/read-file.ts";
import { warn } from "../../host/report.ts";
import { type CueSheet, MetadataError, type Picture } from "./blocks.ts";
import { type Conversion, decodeArgument, decodeForStorage } from "./charset.ts";
import { type CuedAudio, parseCueSheet } from "./cuesheet-parser.ts";
import { makePicture, parsePictureSpecification, URL_MIME_TYPE } from "./picture.ts";
import { parseTag, parseTagLines, type Tag } from "./tags.ts";
import { parseTagJson } from "./tags-json.ts";

/** No block can hold more, so no larger file is read. */
const MAX_IMPORT_SIZE = 16 << 20;

function naming<Result>(source: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof MetadataError ? new MetadataError(`${source}: ${error.message}`) : error;
  }
}

function readForStorage(path: string, conversion: Conversion): string {
  return decodeForStorage(readBytes(path, MAX_IMPORT_SIZE), { ...conversion, source: path });
}

/** The tag of a `NAME=VALUE` argument. */
export function tagFromArgument(field: string, conversion: Conversion = {}): Tag {
  return parseTag(decodeArgument(field, conversion));
}

/** The tag of a `NAME=FILE` argument. The value is the file's text, line endings and all. */
export function tagFromFile(field: string, conversion: Conversion = {}): Tag {
  const { name, value: path } = parseTag(field);
  return { name, value: readForStorage(path, conversion) };
}

/** Whether tags are imported from or exported to this path as JSON. */
export function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

/** The tags of a file of `NAME=VALUE` lines, or of a `.json` file. */
export function importTags(path: string, conversion: Conversion = {}): Tag[] {
  const { text } = decodeText(Buffer.from(readForStorage(path, conversion)));
  return naming(path, () => (isJsonPath(path) ? parseTagJson(text) : parseTagLines(text)));
}

/** The picture of a specification or a file name. */
export function importPicture(specification: string, conversion: Conversion = {}): Picture {
  return naming(`picture "${specification}"`, () => {
    const { file, ...options } = parsePictureSpecification(specification);
    if (options.description?.includes("\ufffd")) {
      options.description = parsePictureSpecification(decodeArgument(specification, conversion)).description;
    }
    return makePicture(
      options.mimeType === URL_MIME_TYPE ? Buffer.from(file) : readBytes(file, MAX_IMPORT_SIZE),
      options,
    );
  });
}

/** The cuesheet in a file. Warns when the audio is of CD quality and the sheet cannot be a CD's. */
export function importCueSheet(
  path: string,
  { onWarning = warn, ...audio }: CuedAudio & Pick<Conversion, "onWarning">,
): CueSheet {
  const { text } = decodeText(readBytes(path, MAX_IMPORT_SIZE));
  const { sheet, notCd } = naming(`cuesheet ${path}`, () => parseCueSheet(text, audio));
  if (notCd) onWarning(`cuesheet ${path} is not marked as an audio CD's: ${notCd}`);
  return sheet;
}
