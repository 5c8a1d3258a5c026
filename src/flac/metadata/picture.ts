/** PICTURE blocks from images and from `[TYPE]|[MIME-TYPE]|[DESCRIPTION]|[WIDTHxHEIGHTxDEPTH[/COLORS]]|FILE`. */
import { type Block, MAX_BLOCK_LENGTH, MetadataError, type Picture } from "./blocks.ts";
import { type ImageSize, identifyImage } from "./image.ts";
import { blockLength } from "./serialize.ts";

/** The MIME type that marks a picture's data as its URL. */
export const URL_MIME_TYPE = "-->";

const STANDARD_ICON = 1;
const OTHER_ICON = 2;
const FRONT_COVER = 3;
const MAX_FIELD = 0xffff_ffff;

/** What may be said of a picture. The type defaults to the front cover; MIME type and size come from the image. */
export interface PictureOptions {
  pictureType?: number;
  mimeType?: string;
  description?: string;
  size?: ImageSize;
}

/** A size with a zero in it counts as none. */
function parseSize(text: string): ImageSize | undefined {
  if (text === "") return undefined;
  const numbers = /^(\d*)x(\d*)x(\d*)(?:\/(\d*))?$/
    .exec(text)
    ?.slice(1)
    .map((digits) => Number(digits ?? 0));
  if (!numbers || numbers.some((number) => number > MAX_FIELD)) {
    throw new MetadataError(`"${text}" is not of the form WIDTHxHEIGHTxDEPTH[/COLORS]`);
  }
  const [width, height, depth, colors] = numbers;
  if (colors > 2 ** depth) throw new MetadataError(`${depth} bits cannot tell ${colors} colours apart`);
  return width && height && depth ? { width, height, depth, colors } : undefined;
}

/** Takes a specification apart. One without `|` is just the file's name. */
export function parsePictureSpecification(specification: string): PictureOptions & { file: string } {
  if (!specification.includes("|")) return { file: specification };
  const [type, mimeType, description, size, ...file] = specification.split("|");
  if (file.length === 0) throw new MetadataError("a picture is FILE or TYPE|MIME-TYPE|DESCRIPTION|SIZE|FILE");
  if (!/^\d*$/.test(type) || Number(type) > MAX_FIELD)
    throw new MetadataError(`"${type}" is not a picture type number`);
  return {
    pictureType: type === "" ? undefined : Number(type),
    mimeType: mimeType || undefined,
    description,
    size: parseSize(size),
    file: file.join("|"),
  };
}

/** A block for an image. */
export function makePicture(data: Uint8Array, options: PictureOptions = {}): Picture {
  const image = identifyImage(data);
  const { pictureType = FRONT_COVER, mimeType = image?.mimeType, description = "" } = options;
  if (mimeType === undefined) throw new MetadataError("it is not a PNG, JPEG or GIF, so give its MIME type and size");
  if (/[^ -~]/.test(mimeType)) throw new MetadataError("a MIME type must be printable ASCII");
  const size = options.size ?? (mimeType === image?.mimeType ? image.size : undefined);
  if (!size) throw new MetadataError(`its size cannot be read as ${mimeType}, so give WIDTHxHEIGHTxDEPTH`);
  const isIcon = ["image/png", URL_MIME_TYPE].includes(mimeType) && size.width === 32 && size.height === 32;
  if (pictureType === STANDARD_ICON && !isIcon) throw new MetadataError("a picture of type 1 must be a 32x32 PNG");
  const picture: Picture = {
    kind: "picture",
    pictureType,
    mimeType,
    description: Buffer.from(description),
    ...size,
    data,
  };
  if (blockLength(picture) > MAX_BLOCK_LENGTH) throw new MetadataError("a picture must be smaller than 16 MiB");
  return picture;
}

/** Refuses a second icon of either type, as the format does. */
export function checkIcons(blocks: readonly Block[]): void {
  for (const type of [STANDARD_ICON, OTHER_ICON]) {
    const icons = blocks.filter((block) => block.kind === "picture" && block.pictureType === type);
    if (icons.length > 1) throw new MetadataError(`a file may have only one picture of type ${type}`);
  }
}
