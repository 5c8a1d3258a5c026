/** Unwrapping Ogg FLAC. A logical stream's pages, joined, are a native stream after a short prefix. */
import { UserError } from "../../common/errors.ts";
import { Input } from "../stream/input.ts";
import { CAPTURE, FLAC_MAPPING, MAPPING_LENGTH, PageField, PageFlag, pageChecksum } from "./ogg-page.ts";

interface Page {
  flags: number;
  serial: number;
  body: Buffer;
}

/** Whether an input starts as an Ogg stream does. */
export function startsAsOgg(input: Input): boolean {
  return input.peek(CAPTURE.length).toString("latin1") === CAPTURE;
}

function opensFlac({ flags, body }: Page): boolean {
  return (flags & PageFlag.First) !== 0 && body.toString("latin1", 0, FLAC_MAPPING.length) === FLAC_MAPPING;
}

/** The length of the page that starts `bytes`, or a lower bound while its header is incomplete. */
function pageLength(bytes: Buffer): { header: number; total: number } {
  const header = PageField.End + (bytes[PageField.Segments] ?? 0);
  return { header, total: bytes.subarray(PageField.End, header).reduce((sum, length) => sum + length, header) };
}

/** Gives the FLAC streams that follow each other in an Ogg file. Pages of other streams are passed over. */
export class OggReader {
  private searching = false;
  /** The first page of the next link, where it ended one that lacked a last page. */
  private opening?: Page;

  /** `onDamage` hears of bytes that are not a page; without it they are a `UserError`. */
  constructor(
    private readonly input: Input,
    private readonly onDamage?: (message: string) => void,
  ) {}

  /** Like `nextLink`, but there must be one. */
  firstLink(serial?: number): Input {
    const link = this.nextLink(serial);
    if (link) return link;
    throw new UserError(`this Ogg file holds no FLAC stream${serial === undefined ? "" : ` numbered ${serial}`}`);
  }

  /** The next FLAC stream, or the one with a serial number, as native FLAC. */
  nextLink(serial?: number): Input | undefined {
    for (;;) {
      const page = this.opening ?? this.nextPage();
      this.opening = undefined;
      if (page === "end") return undefined;
      if (page && opensFlac(page) && page.serial === (serial ?? page.serial)) return this.link(page);
    }
  }

  private link(first: Page): Input {
    let rest: Uint8Array = first.body.subarray(MAPPING_LENGTH);
    let ended = false;
    let inHeaders = true;
    const read = (into: Uint8Array): number | undefined => {
      if (rest.length === 0) {
        const page = ended ? "end" : this.nextPage();
        if (page === "end") return 0;
        if (!page) return undefined;
        // The first pages of streams that run side by side come together; a later one starts a new link.
        inHeaders &&= (page.flags & PageFlag.First) !== 0;
        if (!inHeaders && opensFlac(page)) [this.opening, ended] = [page, true];
        else if (page.serial === first.serial) [rest, ended] = [page.body, (page.flags & PageFlag.Last) !== 0];
      }
      const piece = rest.subarray(0, into.length);
      into.set(piece);
      rest = rest.subarray(piece.length);
      return piece.length || undefined;
    };
    return new Input({ read });
  }

  /** The next page, valid until the one after. Gives nothing when it had to read or to pass over damage instead. */
  private nextPage(): Page | "end" | undefined {
    const { input } = this;
    const { window } = input;
    const bytes = input.peek(window.length);
    const { header, total } = pageLength(bytes);
    if (bytes.length < total && !window.ended) {
      input.fill();
      return undefined;
    }
    if (bytes.length === 0) return "end";
    if (bytes.toString("latin1", 0, CAPTURE.length) !== CAPTURE) return this.skip(bytes, "no Ogg page starts here");
    if (bytes.length < total) return this.skip(bytes, "the file ends inside an Ogg page");
    if (pageChecksum(bytes.subarray(0, total)) !== bytes.readInt32LE(PageField.Checksum)) {
      return this.skip(bytes, "an Ogg page fails its CRC check");
    }
    window.start += total;
    this.searching = false;
    const serial = bytes.readUInt32LE(PageField.Serial);
    return { flags: bytes[PageField.Flags], serial, body: bytes.subarray(header, total) };
  }

  private skip(bytes: Buffer, cause: string): undefined {
    const message = `at byte ${this.input.position}: ${cause}`;
    if (!this.onDamage) throw new UserError(message);
    if (!this.searching) this.onDamage(message);
    this.searching = true;
    const next = bytes.indexOf(CAPTURE, 1);
    this.input.window.start += next > 0 ? next : Math.max(1, bytes.length - CAPTURE.length);
  }
}
