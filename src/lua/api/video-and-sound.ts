/** The video and sound managers. */
import { UserError } from "../../common/errors.ts";
import { warn } from "../../host/report.ts";
import { type MovieFormat, moviesOf } from "../../host/session/movie-dump.ts";
import type { Session } from "../../host/session/session.ts";
import { startWav, WAV_DUMPS } from "../../host/session/wav-dump.ts";
import { defineClass, field } from "../engine/binding.ts";
import { companion } from "../host.ts";
import { oneOf } from "./common.ts";
import { targetsOf } from "./render.ts";
import { packPixels } from "./screen.ts";

const MOST_SKIPPED = 11;

const skippingOf = companion((_: Session) => ({ isAutomatic: false }));
const speedFactor = ({ options }: Session): number => options.number("speed");

/** `machine.video`. */
export const VIDEO = defineClass<Session>(
  { name: "video_manager", summary: "`machine.video`: snapshots, recordings and speed." },
  {
    "frame_update() -- Draws what the beam has passed, so that `pixels` and snapshots show it.": ({ machine }) =>
      machine.synchronize(),
    "snapshot()": (session) => session.say(`Saved ${session.view.saveSnapshot()}`),
    "begin_recording(name?: string, format?: string)": (session, name?: string, format = "avi") =>
      moviesOf(session).begin({ name, format: oneOf<MovieFormat>(format, ["avi", "mng"]) }, { alone: true }),
    "end_recording()": (session) => moviesOf(session).end(),
    "snapshot_size(): integer, integer": ({ machine }) => {
      const { width, height } = machine.screen.picture();
      return [width, height];
    },
    "snapshot_pixels(): bytes": ({ view }) => packPixels(view.picture({ snapshot: true })),
    "speed_factor: integer": (session) => Math.round(1000 * speedFactor(session)),
    "throttled: boolean": field(({ pace }: Session) => pace, "throttled"),
    "throttle_rate: number": {
      get: (session) => session.pace.speed / speedFactor(session),
      set(session, rate: number): void {
        if (!(rate > 0)) throw new UserError("the throttle rate must be above zero");
        session.pace.speed = rate * speedFactor(session);
      },
    },
    "frameskip: integer -- -1, for automatic, acts as 0: a slow terminal drops frames by itself.": {
      get: (session) => session.pace.frameskip || (skippingOf(session).isAutomatic ? -1 : 0),
      set(session, count: number): void {
        skippingOf(session).isAutomatic = count < 0;
        session.pace.frameskip = Math.max(0, Math.min(MOST_SKIPPED, count));
      },
    },
    "speed_percent: number -- 1 is full speed, as in MAME.": (session) => session.pace.measured / speedFactor(session),
    "effective_frameskip: integer": ({ pace }) => pace.frameskip,
    "skip_this_frame: boolean": ({ pace }) => pace.willSkip,
    "snap_native: boolean": () => true,
    "is_recording: boolean": (session) => moviesOf(session).isRecording,
    "snapshot_target: render_target": (session) => targetsOf(session)[1],
  },
);

const volumeOf = companion((_: Session) => ({
  ui_mute: false,
  debugger_mute: false,
  system_mute: false,
  attenuation: 0,
}));
type Volume = ReturnType<typeof volumeOf>;

const isMuted = ({ ui_mute, debugger_mute, system_mute }: Volume): boolean => ui_mute || debugger_mute || system_mute;

const volumeControl = (name: keyof Volume) => ({
  get: (session: Session) => volumeOf(session)[name],
  set(session: Session, value: boolean | number): void {
    const volume = Object.assign(volumeOf(session), { [name]: value });
    session.gain = isMuted(volume) ? 0 : 10 ** (Math.min(0, volume.attenuation) / 20);
  },
});

function startRecording(session: Session, path = session.options.text("wavwrite")): boolean {
  if (path === "" || WAV_DUMPS.has(session)) return false;
  try {
    startWav(session, path);
    return true;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
    return false;
  }
}

/** `machine.sound`. */
export const SOUND = defineClass<Session>(
  { name: "sound_manager", summary: "`machine.sound`. Muting and attenuation do not affect recordings." },
  {
    "start_recording(path?: string): boolean": startRecording,
    "stop_recording()": (session) => WAV_DUMPS.get(session)?.stop(),
    "get_samples(): bytes -- The last frame's.": ({ machine: { samples } }) =>
      new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength),
    "muted: boolean": (session) => isMuted(volumeOf(session)),
    "ui_mute: boolean": volumeControl("ui_mute"),
    "debugger_mute: boolean": volumeControl("debugger_mute"),
    "system_mute: boolean": volumeControl("system_mute"),
    "attenuation: integer": volumeControl("attenuation"),
    "recording: boolean": (session) => WAV_DUMPS.has(session),
  },
);
