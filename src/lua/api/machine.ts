/** `manager` and the running machine. The session stands behind the machine and most of its managers. */
import { isAbsolute, join } from "node:path";
import { UserError } from "../../common/errors.ts";
import { DEBUGGERS } from "../../debugger/registry.ts";
import { LogFile } from "../../debugger/tools/log-file.ts";
import type { System } from "../../emu/system.ts";
import { notice } from "../../host/report.ts";
import type { Session } from "../../host/session/session.ts";
import { controlsOf } from "../../terminal/game/controls.ts";
import { defineClass, defineLibrary, field } from "../engine/binding.ts";
import { companion, type PluginInfo, type ScriptHost } from "../host.ts";
import { Attotime } from "./attotime.ts";
import { constants } from "./common.ts";
import { ENUMERATOR_PROPERTIES } from "./enumerators.ts";

/** Sessions whose script has used the spellings from before MAME 0.227, and so means that time's argument orders. */
export const OLD_STYLE = new WeakSet<Session>();

/** What a script has asked of the machine. As in MAME, it happens after the script has returned. */
const pendingOf = companion((session: Session) => {
  const pending: { reset?: "soft" | "hard"; state?: () => void } = {};
  const carryOut = (): void => {
    const { reset, state } = pending;
    pending.reset = pending.state = undefined;
    state?.();
    // Scripts count on this: in MAME, saving or loading ends a pause.
    if (state && session.status === undefined) session.setPaused(false);
    if (reset) session.reset(reset);
  };
  for (const signal of [session.beforeRun, session.updated, session.exiting]) signal.on(carryOut);
  return pending;
});

function request(session: Session, action: ReturnType<typeof pendingOf>): void {
  Object.assign(pendingOf(session), action);
  if (session.insideMachine) session.machine.scheduler.stop();
}

/** A bare name is a slot. A relative path is within the system's folder of states. */
function stateName({ states }: Session, name: string): string {
  return isAbsolute(name) || !/\/|\.sta$/.test(name) ? name : join(states.folder, name.replace(/(\.sta)?$/, ".sta"));
}

const errorLogOf = companion((session: Session) => {
  const log = DEBUGGERS.get(session)?.errorLog;
  if (log || !session.options.flag("log")) return log;
  const file = new LogFile("error.log", { append: false });
  session.onExit(() => file.close());
  return file;
});

const itself = (session: Session): Session => session;

const RUNNING_MACHINE = defineClass<Session>(
  { name: "running_machine", summary: "`manager.machine`." },
  {
    "exit()": (session) => session.exit(),
    "hard_reset()": (session) => request(session, { reset: "hard" }),
    "soft_reset()": (session) => request(session, { reset: "soft" }),
    "save(name: string)": (session, name: string) =>
      request(session, { state: () => session.saveState(stateName(session, name)) }),
    "load(name: string)": (session, name: string) =>
      request(session, { state: () => session.loadState(stateName(session, name)) }),
    "buffer_save(): bytes -- Not from a tap.": ({ machine, insideMachine }) => {
      if (insideMachine) throw new UserError("cannot save in the middle of an instruction: use machine:save");
      return machine.saveState();
    },
    "buffer_load(state: bytes): boolean -- From a tap, it waits for the instruction to end.": (
      session,
      state: Uint8Array,
    ) => {
      const load = (): void => session.machine.loadState(state);
      if (session.insideMachine) session.defer(load);
      else load();
      return true;
    },
    "popmessage(message?: string) -- Shown in the status line.": (session, message = "") => session.say(message),
    "logerror(message: string)": (session, message: string) => {
      errorLogOf(session)?.write(`[luaengine] ${message}\n`);
      if (session.options.flag("oslog")) notice(`[luaengine] ${message}`);
    },
    "time: attotime": ({ machine }) => Attotime.ofTicks(machine.now, machine.crystal),
    "system: game_driver": ({ machine }) => machine.system,
    "options: core_options": ({ options }) => options,
    "samplerate: integer": ({ machine }) => machine.sampleRate,
    "paused: boolean": ({ paused }) => paused,
    "ui_active: boolean": field(controlsOf, "hotKeysOn"),
    "exit_pending: boolean": ({ status, successor }) => status !== undefined && !successor,
    "hard_reset_pending: boolean": (session) => pendingOf(session).reset === "hard",
    "parameters: parameters_manager": (session) => parametersOf(session),
    "output: output_manager": (session) => outputsOf(session),
    "outputs: output_manager -- The old spelling.": (session) => outputsOf(session),
    "memory: memory_manager": itself,
    "video: video_manager": itself,
    "sound: sound_manager": itself,
    "ioport: ioport_manager": itself,
    "input: input_manager": itself,
    "natkeyboard: natural_keyboard": itself,
    "uiinput: ui_input_manager": itself,
    "render: render_manager": itself,
    "debugger: debugger_manager?": (session) => DEBUGGERS.get(session),
    ...ENUMERATOR_PROPERTIES,
    "__call(): running_machine": (session) => {
      OLD_STYLE.add(session);
      return session;
    },
  },
);

const MANAGER = defineClass<ScriptHost>(
  { name: "mame_machine_manager", summary: "The global `manager`." },
  {
    "machine: running_machine": ({ session }) => session,
    "ui: mame_ui_manager": ({ session }) => session,
    "options: core_options": ({ session }) => session.options,
    "plugins: container<string, plugin>": ({ plugins }) => plugins,
  },
);

const GLOBALS = defineLibrary<ScriptHost>(
  { name: "_G", summary: "Globals." },
  { "manager: mame_machine_manager": (host) => host, "mame_manager: mame_machine_manager": (host) => host },
);

const PLUGIN = defineClass<PluginInfo>(
  { name: "plugin", summary: "A plugin that is installed." },
  {
    "name: string": ({ name }) => name,
    "description: string": ({ description }) => description,
    "type: string": ({ type }) => type,
    "directory: string": ({ directory }) => directory,
    "start: boolean": ({ start }) => start,
  },
);

const DRIVER = defineClass<System>(
  { name: "game_driver", summary: "A kind of machine." },
  {
    "name: string": ({ name }) => name,
    "description: string": ({ description }) => description,
    "year: string": ({ year }) => year,
    "manufacturer: string": ({ manufacturer }) => manufacturer,
    "parent: string": ({ parent }) => parent ?? "0",
    "compatible_with: string?": () => undefined,
    "source_file: string -- The same for every system.": () => "machines/registry.ts",
    "rotation: string": ({ rotation = 0 }) => `rot${rotation}`,
    "orientation: string": ({ rotation = 0 }) => `rot${rotation}`,
    "supports_save: boolean": () => true,
    ...constants(false, {
      type: "boolean",
      names:
        "not_working no_cocktail is_bios_root requires_artwork clickable_artwork unofficial no_sound_hw mechanical is_incomplete",
    }),
  },
);

/** A session's parameters, by tag. */
export const parametersOf = companion((_: Session) => new Map<string, string>());

const PARAMETERS = defineClass<Map<string, string>>(
  { name: "parameters_manager", summary: "Named strings. No system here defines any." },
  {
    "lookup(tag: string): string": (parameters, tag: string) => parameters.get(tag) ?? "",
    "add(tag: string, value: string)": (parameters, tag: string, value: string) =>
      parameters.has(tag) || parameters.set(tag, value),
  },
);

type Outputs = Map<string, number>;
const outputsOf = companion((_: Session): Outputs => new Map());
/** Where MAME starts counting. */
const FIRST_OUTPUT_ID = 12345;

const OUTPUTS = defineClass<Outputs>(
  { name: "output_manager", summary: "Named integers. No system here drives lamps, so they are the scripts' own." },
  {
    "set_value(name: string, value: integer)": (outputs, name: string, value: number) => outputs.set(name, value | 0),
    "set_indexed_value(prefix: string, index: integer, value: integer)": (
      outputs,
      prefix: string,
      index: number,
      value: number,
    ) => outputs.set(prefix + index, value | 0),
    "get_value(name: string): integer": (outputs, name: string) => outputs.get(name) ?? 0,
    "get_indexed_value(prefix: string, index: integer): integer": (outputs, prefix: string, index: number) =>
      outputs.get(prefix + index) ?? 0,
    "name_to_id(name: string): integer": (outputs, name: string) =>
      outputs.has(name) ? FIRST_OUTPUT_ID + [...outputs.keys()].indexOf(name) : 0,
    "id_to_name(id: integer): string?": (outputs, id: number) => [...outputs.keys()][id - FIRST_OUTPUT_ID],
  },
);

/** The classes that scripts reach first. */
export const MACHINE = [GLOBALS, MANAGER, RUNNING_MACHINE, DRIVER, PLUGIN, PARAMETERS, OUTPUTS];
