// The command lines that are compared: each operation of metaflac 1.4.2, and random mixtures of them.
import type { Random } from "../../support/random.ts";

const FIELDS = "md5sum min-blocksize max-blocksize min-framesize max-framesize sample-rate channels bps total-samples";
const SHOWS = [...FIELDS.split(" "), "vendor-tag", "tag=title", "tag=Comment"].map((name) => `--show-${name}`);

const TAG_EDITS = [
  "--set-tag=TITLE=Thème ♪",
  "--set-tag=Comment=two\nlines",
  "--set-tag-from-file=LYRICS=lyrics.txt",
  "--import-tags-from=tags.txt",
  "--remove-tag=comment",
  "--remove-tag=ARTIST",
  "--remove-first-tag=Artist",
  "--remove-all-tags",
  "--remove-replay-gain",
];

const PICTURES = [
  "cover.png",
  "a.jpg",
  "a.gif",
  "1||icône||icon.png",
  "2|image/png|||alpha.png",
  "17|||0x0x0|grey.png",
  "99|image/x-raw||10x20x8/256|big.bin",
  "4|-->|link|1x1x24|https://example.org/a.png",
  "big.bin",
].map((specification) => `--import-picture-from=${specification}`);

const SEEK_POINTS = ["X", "0", "5000", "99999999", "7x", "300x", "0.7s", "0.01s", "0s"].map(
  (point) => `--add-seekpoint=${point}`,
);
const CUESHEETS = ["--import-cuesheet-from=cd.cue", "--import-cuesheet-from=samples.cue"];
const EXPORTS = ["tags", "cuesheet", "picture"].flatMap((what) => [`--export-${what}-to=-`, `--export-${what}-to=out`]);
const MAJORS = ["--list", "--remove", "--remove-all", "--merge-padding", "--sort-padding"];
const REPAIRS = [`--set-md5sum=${"0a".repeat(16)}`, "--set-min-framesize=3", "--set-max-framesize=0"];
const SETTINGS = [
  "--dont-use-padding",
  "--with-filename",
  "--no-filename",
  "--no-utf8-convert",
  "--no-cued-seekpoints",
  "--preserve-modtime",
];
const FILTERS = [
  "--block-number=1",
  "--block-number=0,2,3",
  "--block-number=4,5",
  "--block-type=PADDING",
  "--block-type=PICTURE,SEEKTABLE,CUESHEET",
  "--block-type=APPLICATION:abcd,VORBIS_COMMENT",
  "--block-type=APPLICATION:0x7778797A",
  "--except-block-type=STREAMINFO,APPLICATION",
  "--application-data-format=hexdump",
];

/** Commands that take any number of files, in an order in which each leaves the next something to do. */
export const QUICK_COMMANDS = [
  ["--list"],
  [...SHOWS, "--export-tags-to=-"],
  ...TAG_EDITS.map((edit) => [edit, "--export-tags-to=-"]),
  PICTURES.slice(0, 4),
  ["--add-padding=100"],
  ["--merge-padding", "--dont-use-padding"],
  ["--sort-padding"],
  ["--list", "--except-block-type=STREAMINFO,APPLICATION"],
  ["--remove", "--block-number=0,2,3"],
  ["--remove-all"],
  ["--remove-all", "--dont-use-padding"],
];

/** Both of the operations that decode the audio. */
export const DECODING_COMMAND = ["--add-seekpoint=10x", "--add-seekpoint=1.5s", "--add-replay-gain"];

/** Every operation alone, and some together. */
export const ALL_COMMANDS = [
  ...[SHOWS, TAG_EDITS, PICTURES, SEEK_POINTS, CUESHEETS, EXPORTS, MAJORS, REPAIRS].flat().map((word) => [word]),
  ...FILTERS.flatMap((filter) => [
    ["--list", filter],
    ["--remove", filter],
  ]),
  ...CUESHEETS.map((word) => [word, "--export-cuesheet-to=-"]),
  ["--add-padding=100"],
  ["--scan-replay-gain"],
  ["--add-replay-gain"],
  [...TAG_EDITS.slice(0, 7), ...PICTURES.slice(0, 3), ...SHOWS, "--export-tags-to=-"],
];

/** Command lines that are wrong, or odd. */
export const ODD_COMMANDS = [
  "",
  "--list --remove",
  "--list --show-bps",
  "--list --add-replay-gain",
  "--list --block-type=PADDING --except-block-type=PICTURE",
  "--list --block-type=padding",
  "--list --block-type=APPLICATION:abc",
  "--list --block-number=1,",
  "--list --data-format=octal",
  "--show-md --show-tot",
  "--show-m",
  "--show-bps=1",
  "--show-tag title --",
  "--show-tag=a=b",
  "--show-tag=",
  "--set-tag=TITLE",
  "--set-tag==x",
  "--set-tag=A~=x",
  "--set-tag=A=1 --import-tags-from=missing",
  "--set-tag-from-file=A=cover.png",
  "--export-tags-to=",
  "--add-padding=1x",
  "--add-padding=-1",
  "--add-padding=16777216",
  "--add-padding=16777215 --add-padding=0",
  "--add-seekpoint=1.5x",
  "--add-seekpoint=1.2.3s --add-seekpoint=x",
  "--add-seekpoint=",
  "--set-total-samples=999999999 --add-seekpoint=0.5s",
  "--set-total-samples=0 --add-seekpoint=1",
  "--set-channels=9",
  "--set-bps=3",
  "--set-min-blocksize=15",
  "--set-sample-rate=0",
  "--set-sample-rate=700000 --show-sample-rate",
  "--import-picture-from=1||||cover.png",
  "--import-picture-from=|image/jpeg|||cover.png",
  "--import-picture-from=|||1x2x3/9|cover.png",
  "--import-picture-from=|||1x2|cover.png",
  "--import-picture-from=|-->|||link",
  "--import-picture-from=3|cover.png",
  "--show-bps --import-cuesheet-from=cd.cue --import-cuesheet-from=cd.cue",
  "--export-tags-to=- --export-tags-to=- --import-tags-from=- --import-tags-from=-",
  "--import-cuesheet-from=cd.cue --show-bps --export-cuesheet-to=- --export-cuesheet-to=out",
  "--import-picture-from=a.gif --show-bps --export-picture-to=- --export-picture-to=out",
  "--add-seekpoint=5 --import-cuesheet-from=cd.cue",
].map((line) => line.split(" ").filter(Boolean));

function shorthand(random: Random) {
  const length = random.pick([0, 1, 3, 4, 5, 40, 200, 9000]);
  const sized = [`--set-tag=FILL=${"x".repeat(length)}`, `--add-padding=${length}`, "--remove-tag=FILL"];
  const rare = [...REPAIRS, "--add-replay-gain", "--scan-replay-gain"];
  return random.pick(
    random.pick([SHOWS, TAG_EDITS, TAG_EDITS, sized, sized, PICTURES, SEEK_POINTS, CUESHEETS, EXPORTS, rare]),
  );
}

export function randomCommand(random: Random) {
  const some = (most: number, pick: () => string) => Array.from({ length: random.between(0, most) }, pick);
  const words =
    random.below(3) === 0
      ? [random.pick([...MAJORS, "--list", "--remove"]), ...some(2, () => random.pick(FILTERS))]
      : [shorthand(random), ...some(3, () => shorthand(random))];
  for (const setting of some(2, () => random.pick(SETTINGS))) words.splice(random.below(words.length + 1), 0, setting);
  return words;
}
