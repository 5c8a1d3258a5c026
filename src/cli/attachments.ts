/** What can be attached to a session. Each is loaded only when the options ask for it. */
import { isatty } from "node:tty";
import { debugMode } from "../debugger/mode.ts";
import type { Options } from "../host/options.ts";
import { enabledPlugins } from "../host/plugins/catalogue.ts";
import type { Attachment } from "../host/session/session.ts";

interface Entry {
  wanted(options: Options): unknown;
  load(): Promise<Attachment>;
}

const always = (): boolean => true;

/** A mode that is named draws even into a file or a pipe. */
function drawsOnStdout(options: Options): boolean {
  const video = options.text("video");
  return video === "auto" ? isatty(1) : video !== "none";
}

/** In the order of attaching: what sets the machine's first state, then what records it, then the front ends. */
const ATTACHMENTS: readonly Entry[] = [
  { wanted: always, load: () => import("../host/session/process-signals.ts") },
  { wanted: (options) => options.flag("verbose"), load: () => import("../host/session/verbose.ts") },
  { wanted: (options) => options.text("cfg_directory"), load: () => import("../terminal/settings/stored.ts") },
  // A recording brings its own battery content, which must not replace the user's.
  { wanted: (options) => !options.text("playback"), load: () => import("../host/session/battery-file.ts") },
  {
    wanted: (options) => options.text("state") || options.flag("autosave"),
    load: () => import("../host/session/saved-state.ts"),
  },
  { wanted: always, load: () => import("../host/session/tape-file.ts") },
  { wanted: (options) => options.text("playback"), load: () => import("../host/recording/playback.ts") },
  { wanted: (options) => options.text("record"), load: () => import("../host/recording/record.ts") },
  {
    wanted: (options) => options.text("wavwrite") && !/\.flac$/i.test(options.text("wavwrite")),
    load: () => import("../host/session/wav-dump.ts"),
  },
  {
    wanted: (options) => options.text("flacwrite") || /\.flac$/i.test(options.text("wavwrite")),
    load: () => import("./flac-dump.ts"),
  },
  { wanted: (options) => options.text("autoboot_command"), load: () => import("../host/session/autoboot-command.ts") },
  { wanted: (options) => options.text("vgmwrite"), load: () => import("../host/session/vgm-dump.ts") },
  {
    wanted: (options) => options.text("aviwrite") || options.text("mngwrite"),
    load: () => import("../host/session/movie-dump.ts"),
  },
  { wanted: (options) => options.number("seconds_to_run"), load: () => import("../host/session/time-limit.ts") },
  { wanted: debugMode, load: () => import("../debugger/attach.ts") },
  { wanted: (options) => options.text("sound") !== "none", load: () => import("../host/audio/attach.ts") },
  { wanted: drawsOnStdout, load: () => import("../terminal/attach.ts") },
  {
    wanted: (options) => options.text("autoboot_script") || options.flag("console") || enabledPlugins(options).length,
    load: () => import("./lua.ts"),
  },
];

/** Loads the attachments that the options ask for. */
export function loadAttachments(options: Options): Promise<Attachment[]> {
  return Promise.all(ATTACHMENTS.filter(({ wanted }) => wanted(options)).map(({ load }) => load()));
}
