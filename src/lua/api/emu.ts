/** The global table `emu`: waiting, events, messages, and the short forms of older releases. */
import { homedir } from "node:os";
import { UserError } from "../../common/errors.ts";
import { printable } from "../../common/text.ts";
import { notice, print } from "../../host/report.ts";
import { defineLibrary, type Members } from "../engine/binding.ts";
import { type Callback, Suspension } from "../engine/values.ts";
import type { ScriptHost } from "../host.ts";
import { waitsOf } from "../waits.ts";
import { Attotime } from "./attotime.ts";
import { oneOf, subscribe, unavailable } from "./common.ts";

/** The release of MAME whose API this is. Scripts choose their spellings by it. */
export const API_VERSION = "0.255";

type EventName = keyof ScriptHost["events"];

const NOTIFIERS: Readonly<Record<string, EventName>> = {
  ...{ reset: "reset", stop: "stop", pause: "pause", resume: "resume" },
  ...{ frame: "frame", pre_save: "preSave", post_load: "postLoad" },
};
const REGISTRATIONS: Readonly<Record<string, EventName>> = {
  ...{ prestart: "prestart", start: "reset", stop: "stop", pause: "pause", resume: "resume" },
  ...{ frame: "frameOrPause", frame_done: "frameDone", periodic: "periodic", before_load_settings: "beforeSettings" },
  sound_update: "frame",
};

function subscribers(events: typeof NOTIFIERS, signature: (name: string) => string): Members<ScriptHost> {
  return Object.fromEntries(
    Object.entries(events).map(([name, event]) => [
      signature(name),
      (host: ScriptHost, callback: Callback) => subscribe(host.events[event], callback),
    ]),
  );
}

function wait({ session }: ScriptHost, duration: unknown): Suspension {
  const seconds = duration instanceof Attotime ? duration.seconds : duration;
  if (typeof seconds !== "number") throw new UserError("waiting duration must be attotime or number");
  return new Suspension((resume) => waitsOf(session).after(seconds, resume));
}

function substituteVariables(text: string): string {
  return text
    .replace(/^~(?=\/|$)/, homedir())
    .replace(/\$(?:(\w+)|\{(\w+)\})/g, (_, plain, braced) => process.env[plain ?? braced] ?? "");
}

const verbose = ({ session }: ScriptHost, message: string): unknown =>
  session.options.flag("verbose") && notice(message);

/** The functions of `emu`. */
export const EMU = defineLibrary<ScriptHost>(
  { name: "emu", summary: "The emulator as a whole." },
  {
    "wait(duration: number|attotime, ...: any): boolean, ...": wait,
    "wait_next_frame(...: any): ...": ({ session }) =>
      new Suspension((resume) => waitsOf(session).forFrame.push(resume)),
    "wait_next_update(...: any): ...": ({ session }) =>
      new Suspension((resume) => waitsOf(session).forUpdate.push(resume)),
    ...subscribers(NOTIFIERS, (name) => `add_machine_${name}_notifier(callback: function): notifier_subscription`),
    ...subscribers(REGISTRATIONS, (name) => `register_${name}(callback: function)`),
    'sethook(callback: function, event: string) -- The event is `"frame"`.': (
      host,
      callback: Callback,
      event: string,
    ) => {
      oneOf(event, ["frame"]);
      subscribe(host.events.frameDone, callback);
    },
    "register_callback(callback: function, name: string) -- For MAME's system menu, so nothing calls it here.":
      () => {},
    "register_mandatory_file_manager_override(callback: function) -- Never called: missing media end the run first.":
      () => {},

    "print_error(message: string)": (_, message: string) => notice(message),
    "print_warning(message: string)": (_, message: string) => notice(message),
    "print_info(message: string)": (_, message: string) => print(printable(message)),
    "print_verbose(message: string)": verbose,
    "print_debug(message: string) -- Shown with `-verbose`.": verbose,
    "lang_translate(context: string, message?: string): string -- There is only English.": (
      _,
      context: string,
      message?: string,
    ) => message ?? context,
    "subst_env(text: string): string": (_, text: string) => substituteVariables(text),

    'app_name(): string -- `"vblank"`.': () => "vblank",
    [`app_version(): string -- \`"${API_VERSION}"\`, the version of the API.`]: () => API_VERSION,
    "gamename(): string": ({ session }) => session.machine.system.description,
    "romname(): string": ({ session }) => session.machine.system.name,
    "softname(): string -- Empty, as in MAME for media that are not from a software list.": () => "",
    "time(): number": ({ session }) => session.machine.seconds,
    "pid(): integer": () => process.pid,
    "osd_ticks(): integer": () => Bun.nanoseconds(),
    "osd_ticks_per_second(): integer": () => 1e9,
    "driver_find(name: string): game_driver?": ({ systems }, name: string) =>
      systems.find((each) => each.name === name),

    "pause()": ({ session }) => session.setPaused(true),
    "unpause()": ({ session }) => session.setPaused(false),
    "step()": ({ session }) => session.advanceFrame(),
    "start(system: string)": (host, system: string) => host.restart({ system }),
    "keypost(text: string)": ({ session }, text: string) => session.machine.keyboard.post(text),
    "thread() -- Raises an error.": unavailable("vblank runs no Lua on other threads: use a coroutine"),
  },
);
