/** What a CUESHEET block means: the rules of an audio CD, its index points, and its text. */
import type { CueSheet } from "./blocks.ts";

/** The geometry of an audio CD. A sector, which cuesheets call a frame, lasts 1/75 s. */
export const CD = { sampleRate: 44100, sectorsPerSecond: 75, sector: 588n, leadIn: 88200n, leadOutTrack: 170 } as const;

/** Why a sheet could not be an audio CD's, if it could not. */
export function cdViolation({ leadIn, tracks }: CueSheet): string | undefined {
  if (leadIn < CD.leadIn) return "its lead-in is shorter than two seconds";
  if (tracks.at(-1)?.number !== CD.leadOutTrack) return `its lead-out is not track ${CD.leadOutTrack}`;
  if (tracks.some(({ offset }) => offset % CD.sector !== 0n)) {
    return `the audio is not a whole number of ${CD.sector}-sample sectors`;
  }
  return undefined;
}

/** The sample number of every index point, as seek point specifications. */
export function cuedSeekPoints({ tracks }: CueSheet): string[] {
  return tracks.flatMap((track) =>
    track.indices.map((index) => String(BigInt.asUintN(64, track.offset + index.offset))),
  );
}

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

function sectorTime(sample: bigint): string {
  const sectors = Number(sample / CD.sector);
  const seconds = Math.floor(sectors / CD.sectorsPerSecond);
  return [Math.floor(seconds / 60), seconds % 60, sectors % CD.sectorsPerSecond].map(twoDigits).join(":");
}

/** A sheet as the text of a `.cue` file. `file` is what follows `FILE`, such as `"album.flac" FLAC`. */
export function formatCueSheet(sheet: CueSheet, file: string): string {
  const lines = sheet.catalog ? [`CATALOG ${sheet.catalog}`] : [];
  lines.push(`FILE ${file}`);
  for (const track of sheet.tracks.slice(0, -1)) {
    lines.push(`  TRACK ${twoDigits(track.number)} ${track.audio ? "AUDIO" : "DATA"}`);
    if (track.preEmphasis) lines.push("    FLAGS PRE");
    if (track.isrc) lines.push(`    ISRC ${track.isrc}`);
    for (const index of track.indices) {
      const sample = BigInt.asUintN(64, track.offset + index.offset);
      lines.push(`    INDEX ${twoDigits(index.number)} ${sheet.compactDisc ? sectorTime(sample) : sample}`);
    }
  }
  lines.push(`REM FLAC__lead-in ${sheet.leadIn}`);
  const leadOut = sheet.tracks.at(-1);
  if (leadOut) lines.push(`REM FLAC__lead-out ${leadOut.number} ${leadOut.offset}`);
  return `${lines.join("\n")}\n`;
}
