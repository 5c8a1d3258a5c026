// Level, spectrum and pitch against MAME's -wavwrite: SGDK's two sound samples, and the YM2612 feature by feature.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../support/executable.ts";
import { cartridgeOf, megaDrive } from "../../support/megadrive.ts";
import type { Case, Suite } from "../suite.ts";
import { NEEDS_MAME, playInMame, record, sample } from "./console.ts";
import { detuneOf, gainOf, shareOf, spectrumOf } from "./spectrum.ts";

const [PLAYER, DRIVERS] = [sample("snd/xgm-player"), sample("snd/sound-test")];
const OCTAVES = [125, 250, 500, 1000, 2000, 4000, 8000];
const VALUES_PER_FRAME = (2 * 48_000) / 59.9227;
const NOTE_FRAMES = 40;

/** `flat` is how many cents flat a driver may be that counts cycles: MAME does not delay the Z80's reads of ROM. */
function compare(name: string, { recordings, frames, flat = 0 }): Case {
  const [from, to] = frames.map((frame: number) => (frame * VALUES_PER_FRAME) & ~1);
  const spectra = recordings.map((samples: Int16Array) => spectrumOf(samples.subarray(from, to), 0));
  const level = gainOf(spectra, [60, 16_000]);
  // An octave that is 30 dB below the whole holds little but the two resamplers' noise.
  const heard = OCTAVES.filter((hz) => shareOf(spectra[1], [hz, 2 * hz]) > -30);
  const octave = Math.max(...heard.map((hz) => Math.abs(gainOf(spectra, [hz, 2 * hz]))));
  const cents = detuneOf(spectra);
  // MAME's resampler averages, which takes up to 2 dB from the top octave.
  const passed = Math.abs(level) < 1 && octave < 2.5 && cents <= 2 && cents >= -2 - flat;
  return { name, passed, detail: `${level.toFixed(2)} dB, worst octave ${octave.toFixed(2)} dB, ${cents} cents` };
}

/** Moves down a menu so many times, and then presses a button. */
function choose(steps: number, [direction, button]: string[]) {
  const moves = Array.from({ length: steps }, (_, i) => [130 + 25 * i, direction]);
  return { frames: 700, presses: { ...Object.fromEntries(moves), 280: button } };
}

const TUNES = [
  ...[0, 1, 3, 4, 5].map((track) => [`xgm-player, track ${track}`, PLAYER, choose(track, ["Down", "A"]), 0] as const),
  ["sound-test, PCM", DRIVERS, choose(1, ["Right", "A"]), 15],
  ["sound-test, DPCM", DRIVERS, choose(2, ["Right", "A"]), 35],
  ["sound-test, four PCM channels", DRIVERS, choose(3, ["Right", "A"]), 98],
  ["sound-test, XGM", DRIVERS, choose(4, ["Right", "A"]), 0],
  ["sound-test, XGM2", DRIVERS, choose(5, ["Right", "C"]), 0],
] as const;

/** The same value in one register of all of channel 3's operators. */
const all = (register: number, data: number) => [2, 6, 10, 14].flatMap((offset) => [register + offset, data]);
const VOICE = [
  ...[0x22, 0, 0x27, 0, 0xb2, 4, 0xb6, 0xc0, 0xa6, 0x22, 0xa2, 0x69],
  ...[0x32, 1, 0x36, 3, 0x3a, 2, 0x3e, 1, 0x42, 28, 0x46, 30, 0x4a, 16, 0x4e, 10],
  ...[...all(0x50, 31), ...all(0x60, 0), ...all(0x70, 0), ...all(0x80, 15), ...all(0x90, 0)],
];
const each = (name: string, values: number[], writes: (value: number) => number[]) =>
  values.map((value) => [`${name} ${value}`, writes(value)] as const);
const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];

/** Register writes that change the plain voice, before its key goes down. */
const FEATURES = [
  ...each("algorithm", EIGHT, (algorithm) => [0xb2, algorithm]),
  ...each("feedback", [2, 5, 7], (feedback) => [0xb2, 4 | (feedback << 3), 0x42, 16]),
  ...each("detune", [1, 3, 6], (detune) => all(0x30, (detune << 4) | 9)),
  ...each("multiple", [0, 7], (multiple) => all(0x30, multiple)),
  ...each("attack", [8, 12, 18], (rate) => all(0x50, rate)),
  ...each("decay", [6, 10, 16], (rate) => [...all(0x60, rate), ...all(0x70, 4), ...all(0x80, 0x4f)]),
  ...each("key scaling", [1, 3], (scale) => [...all(0x50, 31 | (scale << 6)), ...all(0x70, 5)]),
  ...each("tremolo", [1, 2, 3], (depth) => [0x22, 14, 0xb6, 0xc0 | (depth << 4), ...all(0x60, 0x80)]),
  ...each("vibrato", [2, 5, 7], (depth) => [0x22, 15, 0xb6, 0xc0 | depth]),
  ...each("SSG-EG", EIGHT, (shape) => [...all(0x60, 12), ...all(0x80, 0xff), ...all(0x90, 8 | shape)]),
  // CSM mode is left to the unit tests, since MAME's is 12 dB quieter than a voice with all four keys struck.
  [
    "channel 3's own pitches",
    [0xb2, 7, 0xac, 0x1a, 0xa8, 0x10, 0xad, 0x2b, 0xa9, 0x80, 0xae, 0x24, 0xaa, 0x33, 0x27, 0x40],
  ],
] as const;

/** Plays each feature for `NOTE_FRAMES`. */
function featureCartridge() {
  const notes = FEATURES.map(([, writes]) => [0x28, 2, ...VOICE, ...writes, 0x28, 0xf2, 0]);
  return cartridgeOf(`
    move.w #$100,$a11100
    move.w #$100,$a11200
    move.w #$8164,$c00004
    lea notes(pc),a0
  next: stop #$2000
  write: move.b (a0)+,d0
    beq.s hold
  busy: tst.b $a04000
    bmi busy
    move.b d0,$a04000
    move.b (a0)+,$a04001
    bra write
  hold: moveq #${NOTE_FRAMES - 2},d1
  wait: stop #$2000
    dbra d1,wait
    bra next
  notes: .byte ${notes.flat()}
    .fill 8
    .align 2`);
}

/** The first frame interrupt comes most of a frame later in MAME, and that would weigh a dying note differently. */
const fromFirstNote = (samples: Int16Array) => samples.subarray(samples.findIndex((level) => level > 700) & ~1);

export const suites: Suite[] = [
  {
    name: "megadrive music against MAME",
    needs: [...NEEDS_MAME, PLAYER, DRIVERS],
    slow: true,
    async *run() {
      for (const [name, { path }, run, flat] of TUNES) {
        const recordings = [record(await megaDrive(readFileSync(path)), run), playInMame(path, run).samples];
        yield compare(name, { recordings, frames: [270, run.frames], flat });
      }
    },
  },
  {
    name: "megadrive FM features against MAME",
    needs: NEEDS_MAME,
    async *run() {
      const [path, bytes] = [join(scratch(), "fm.bin"), featureCartridge()];
      const run = { frames: FEATURES.length * NOTE_FRAMES + 2 };
      writeFileSync(path, bytes);
      const recordings = [record(await megaDrive(bytes), run), playInMame(path, run).samples].map(fromFirstNote);
      for (const [i, [name]] of FEATURES.entries()) {
        yield compare(name, { recordings, frames: [i * NOTE_FRAMES, (i + 1) * NOTE_FRAMES - 1] });
      }
    },
  },
];
