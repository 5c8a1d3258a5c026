/** `vblank snap`: runs a machine headless and saves a frame, or a range of them as an animation. */
import { extname } from "node:path";
import { isatty } from "node:tty";
import { UsageError, UserError } from "../common/errors.ts";
import { Film, IMAGE_FORMATS, type ImageFormat } from "../host/image/film.ts";
import type { Options } from "../host/options.ts";
import { print, writeOut } from "../host/report.ts";
import { writeFileSafely } from "../host/safe-file.ts";
import type { Session } from "../host/session/session.ts";
import { launch, runHeadless } from "./launch.ts";
import type { OptionGroup } from "./options/group.ts";
import { formatHelp } from "./options/help.ts";
import { parseArguments } from "./options/parse.ts";
import { MACHINE_OPTIONS } from "./options/table.ts";

const SNAP_OPTIONS: OptionGroup = {
  title: "Options",
  gnu: true,
  options: [
    { name: "frame", aliases: ["frames"], default: "", value: "N[-M]", summary: "the frame, from 1, or a range" },
    { name: "seconds", default: "", value: "S[-T]", summary: "the same in emulated seconds" },
    { name: "output", aliases: ["o"], default: "", value: "FILE", summary: "the image file, or - for stdout" },
    {
      name: "format",
      default: "",
      choices: IMAGE_FORMATS,
      synonyms: { jpg: "jpeg" },
      summary: "in place of the extension",
    },
    { name: "scale", default: 1, range: [1, 16], summary: "enlarge each pixel to a square of this size" },
    { name: "every", default: 1, range: [1, 3600], summary: "keep every Nth frame of a range" },
  ],
};

/** For shell completions. */
export const options = [SNAP_OPTIONS, ...MACHINE_OPTIONS];

const OPENING = `Usage: vblank snap FILE|SYSTEM (--frame N | --seconds S) [-o out.png] [--scale N]

Runs a machine headless and saves one frame as PNG, WebP, JPEG or GIF, or a range of frames as an
animated GIF or WebP. Without -o, the file goes where -snapname says and its path is printed.
The options of \`vblank run\` work too: -playback presses buttons, and -state starts from a save state.

  vblank snap game.nes --frame 60 -o title.png
  vblank snap game.nes --seconds 2-5 --every 2 --scale 2 -o play.gif`;

/** The text of `vblank help snap`. */
export function help(): string {
  return formatHelp(OPENING, [SNAP_OPTIONS]);
}

/** The moments to save, counted from the start of the run. */
interface Span {
  unit: "frame" | "seconds";
  first: number;
  last: number;
  animated: boolean;
}

function chosenSpan(options: Options): Span {
  if (options.given("frame") === options.given("seconds")) throw new UsageError("give either --frame N or --seconds S");
  const unit = options.given("frame") ? "frame" : "seconds";
  const text = options.text(unit);
  const parts = text.split(/\.\.|[-:]/);
  const valid = parts.length <= 2 && parts.every((part) => (unit === "frame" ? /^\d+$/ : /^\d*\.?\d+$/).test(part));
  const [first, last = first] = parts.map(Number);
  if (!valid || last < first || last === 0) {
    throw new UsageError(`--${unit} takes a number above 0, or a range such as 60-120, not "${text}"`);
  }
  return { unit, first, last, animated: parts.length === 2 };
}

function chosenFormat(options: Options, { animated }: Span): ImageFormat {
  const output = options.text("output");
  const extension = extname(output).slice(1).toLowerCase().replace("jpg", "jpeg");
  const name = options.text("format") || extension || (animated ? "gif" : "png");
  const format = IMAGE_FORMATS.find((known) => known === name);
  if (!format) throw new UsageError(`cannot write ${output}: the name must end in .png, .webp, .jpg or .gif`);
  if (animated && (format === "png" || format === "jpeg")) {
    throw new UsageError(`a range of frames needs a .gif or .webp file, not ${format.toUpperCase()}`);
  }
  if (output === "-" && isatty(1)) throw new UsageError("stdout is a terminal: redirect it or name a file");
  return format;
}

/** Gathers the span's frames, and saves them as the run ends. */
function photograph(session: Session, { span, format }: { span: Span; format: ImageFormat }): void {
  const { options, view } = session;
  const { refreshRate } = session.machine.screen;
  const framesPerUnit = span.unit === "frame" ? 1 : refreshRate;
  const [first, last] = [span.first, span.last].map((value) => Math.max(1, Math.round(value * framesPerUnit)));
  const every = options.number("every");
  const count = Math.floor((last - first) / every) + 1;
  const film = new Film({ format, count, scale: options.number("scale"), frameMs: (1000 * every) / refreshRate });

  session.afterFrame.on(() => {
    const { frames } = session;
    if (frames >= first && (frames - first) % every === 0) film.add(view.picture({ snapshot: true }));
    if (frames === last) session.exit();
  });
  session.onExit(async () => {
    if (session.frames < last) {
      if (session.status !== 0 || session.successor) return;
      throw new UserError(`the run ended at frame ${session.frames}, before frame ${last}`);
    }
    const output = options.text("output");
    const bytes = await film.encode();
    if (output === "-") return writeOut(bytes);
    const path = output || view.snapshotPath({ extension: `.${format.replace("jpeg", "jpg")}` });
    writeFileSafely(path, bytes);
    if (!output) print(path);
  });
}

/** Runs the command. */
export function run(args: string[]): Promise<number> {
  const parsed = parseArguments(args, options);
  const span = chosenSpan(parsed.options);
  const format = chosenFormat(parsed.options, span);
  runHeadless(parsed.options);
  // Taking a picture twice should give the same picture.
  if (!parsed.options.given("nvram_save")) parsed.options.set("nvram_save", false);
  return launch(parsed, { attachments: [{ attach: (session) => photograph(session, { span, format }) }] });
}
