/** From the text of a `.cue` file to a CUESHEET block. Commands that the block cannot hold, such as TITLE, are skipped. */
import { CUE_LAYOUT, type CueSheet, type CueTrack, MetadataError, type StreamInfo } from "./blocks.ts";
import { CD, cdViolation } from "./cuesheet.ts";

const LEAD_OUT_TRACK = 255;
const MAX_CD_NUMBER = 99;
/** The block counts tracks, and a track's index points, in one byte. */
const MAX_COUNT = 255;

/** The audio that a cuesheet describes. */
export type CuedAudio = Pick<StreamInfo, "sampleRate" | "channels" | "bitsPerSample" | "totalSamples">;

function need(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new MetadataError(problem);
}

function wholeNumber(word: string | undefined, what: string): bigint {
  need(word !== undefined, `${what} is missing`);
  need(/^\d{1,18}$/.test(word), `${what} is "${word}", not a number`);
  return BigInt(word);
}

function unquoted(words: string[]): string | undefined {
  return words[0]?.startsWith('"') ? /^"([^"]*)"/.exec(words.join(" "))?.[1] : words[0];
}

function newTrack(number: number): CueTrack {
  return { offset: 0n, number, isrc: "", audio: true, preEmphasis: false, indices: [] };
}

class CueSheetParser {
  private readonly sheet: CueSheet;
  /** Audio that could be a CD's is held to a CD's rules. */
  private readonly cd: boolean;
  private leadOutNumber: number;
  private lastSample = -1n;
  /** The commands that may appear only once, in the sheet or in the current track. */
  private readonly seen = new Set<string>();

  constructor(private readonly audio: CuedAudio) {
    this.cd = audio.sampleRate === CD.sampleRate && audio.channels <= 2 && audio.bitsPerSample === 16;
    this.sheet = { kind: "cuesheet", catalog: "", leadIn: this.cd ? CD.leadIn : 0n, compactDisc: this.cd, tracks: [] };
    this.leadOutNumber = this.cd ? CD.leadOutTrack : LEAD_OUT_TRACK;
  }

  line([first, ...words]: string[]): void {
    const command = first.toUpperCase();
    if (command === "CATALOG") this.catalog(unquoted(words));
    else if (command === "TRACK") this.track(words);
    else if (command === "INDEX") this.index(words);
    else if (command === "ISRC") this.isrc(unquoted(words));
    else if (command === "FLAGS") this.trackHeader(command).preEmphasis = words.some((flag) => /^PRE$/i.test(flag));
    else if (command === "REM") this.remark(words);
  }

  finish(): CueSheet {
    need(this.sheet.tracks.length > 0, "there is no TRACK");
    this.endTrack();
    this.sheet.tracks.push({ ...newTrack(this.leadOutNumber), offset: BigInt(this.audio.totalSamples) });
    return this.sheet;
  }

  private once(command: string): void {
    need(!this.seen.has(command), `${command} appears twice`);
    this.seen.add(command);
  }

  private catalog(number: string | undefined): void {
    this.once("CATALOG");
    need(number !== undefined, "CATALOG has no number");
    need(!this.cd || /^\d{13}$/.test(number), "a CD's CATALOG number has 13 digits");
    need(/^[ -~]*$/.test(number) && number.length <= CUE_LAYOUT.catalog, "CATALOG takes up to 128 ASCII characters");
    this.sheet.catalog = number;
  }

  /** The current track, for a command that belongs between TRACK and INDEX. */
  private trackHeader(command: string): CueTrack {
    const track = this.sheet.tracks.at(-1);
    need(track?.indices.length === 0, `${command} belongs between TRACK and INDEX`);
    this.once(command);
    return track;
  }

  private isrc(code = ""): void {
    const track = this.trackHeader("ISRC");
    track.isrc = code.replaceAll("-", "");
    need(/^[A-Z\d]{5}\d{7}$/.test(track.isrc), `"${code}" is not an ISRC`);
  }

  private endTrack(): void {
    const track = this.sheet.tracks.at(-1);
    if (!track) return;
    need(track.indices.length > 0, `track ${track.number} has no INDEX`);
    need(!this.cd || track.indices.some(({ number }) => number === 1), `track ${track.number} has no INDEX 01`);
    this.seen.delete("ISRC");
    this.seen.delete("FLAGS");
  }

  private track([numberWord, type]: string[]): void {
    const { tracks } = this.sheet;
    this.endTrack();
    const number = Number(wholeNumber(numberWord, "the track number"));
    const highest = this.cd ? MAX_CD_NUMBER : LEAD_OUT_TRACK - 1;
    need(number >= 1 && number <= highest, `track numbers run from 1 to ${highest}`);
    const previous = tracks.at(-1);
    need(!this.cd || !previous || number === previous.number + 1, "a CD's track numbers must be consecutive");
    need(type !== undefined, "TRACK has no type, such as AUDIO");
    need(tracks.length < MAX_COUNT - 1, `the limit is ${MAX_COUNT - 1} tracks`);
    tracks.push({ ...newTrack(number), audio: type.toUpperCase() === "AUDIO" });
  }

  private index([numberWord, time]: string[]): void {
    const track = this.sheet.tracks.at(-1);
    need(track, "INDEX comes before any TRACK");
    const number = Number(wholeNumber(numberWord, "the index number"));
    const previous = track.indices.at(-1);
    if (previous) need(number === previous.number + 1, "index numbers must be consecutive");
    else need(number <= 1, "a track's first index is 00 or 01");
    const highest = this.cd ? MAX_CD_NUMBER : MAX_COUNT;
    need(number <= highest && track.indices.length < MAX_COUNT, `track ${track.number} has too many index points`);
    need(time !== undefined, "INDEX has no time");
    const sample = this.sampleAt(time);
    if (this.cd) {
      need(this.lastSample >= 0n || sample === 0n, "a CD's first INDEX must be at 00:00:00");
      need(sample > this.lastSample, "INDEX times must increase; a sheet for several files cannot be imported");
    }
    this.lastSample = sample;
    if (!previous) track.offset = sample;
    track.indices.push({ number, offset: BigInt.asUintN(64, sample - track.offset) });
  }

  /** Reads MM:SS:FF or, when the audio is not a CD's, also MM:SS.SS or a sample number. */
  private sampleAt(time: string): bigint {
    const { sampleRate } = this.audio;
    const [, minutes, seconds, sectors, fraction] = /^(\d{1,9}):(\d\d?)(?::(\d\d?)|(\.\d*))$/.exec(time) ?? [];
    const wholeSeconds = Number(minutes) * 60 + Number(seconds);
    if (Number(seconds) < 60 && Number(sectors) < CD.sectorsPerSecond) {
      need(sampleRate % CD.sectorsPerSecond === 0, `MM:SS:FF cannot count samples at ${sampleRate} Hz; use MM:SS.SS`);
      return BigInt(wholeSeconds * sampleRate + (Number(sectors) * sampleRate) / CD.sectorsPerSecond);
    }
    need(!this.cd, `"${time}" is not a time of the form MM:SS:FF`);
    if (Number(seconds) < 60 && fraction !== undefined) {
      return BigInt(Number(minutes) * 60 * sampleRate + Math.floor(Number(seconds + fraction) * sampleRate));
    }
    need(/^\d{1,18}$/.test(time), `"${time}" is not MM:SS:FF, MM:SS.SS or a sample number`);
    return BigInt(time);
  }

  /** Exported sheets carry in remarks what the cuesheet syntax has no command for. */
  private remark([key, ...values]: string[]): void {
    if (key === "FLAC__lead-in") {
      this.sheet.leadIn = wholeNumber(values[0], "the lead-in");
      need(!this.cd || this.sheet.leadIn % CD.sector === 0n, `a CD's lead-in is a multiple of ${CD.sector} samples`);
    } else if (key === "FLAC__lead-out") {
      this.once(key);
      this.leadOutNumber = Number(wholeNumber(values[0], "the lead-out's track number"));
      need(this.leadOutNumber >= 1 && this.leadOutNumber <= LEAD_OUT_TRACK, "the lead-out's number runs from 1 to 255");
      const end = wholeNumber(values[1], "the lead-out's offset");
      need(
        Number(end) === this.audio.totalSamples,
        `the lead-out is at ${end}, but the audio ends at ${this.audio.totalSamples}`,
      );
    }
  }
}

/** Parses a cuesheet whose lines end in `\n`. `notCd` says why a sheet for CD-quality audio is not marked as a CD's. */
export function parseCueSheet(text: string, audio: CuedAudio): { sheet: CueSheet; notCd?: string } {
  need(audio.totalSamples > 0, "a cuesheet needs the total number of samples, which is not known");
  const parser = new CueSheetParser(audio);
  for (const [index, line] of text.split("\n").entries()) {
    try {
      parser.line(line.trim().split(/[ \t]+/));
    } catch (error) {
      throw error instanceof MetadataError ? new MetadataError(`line ${index + 1}: ${error.message}`) : error;
    }
  }
  const sheet = parser.finish();
  const notCd = sheet.compactDisc ? cdViolation(sheet) : undefined;
  if (notCd) sheet.compactDisc = false;
  return { sheet, notCd };
}
