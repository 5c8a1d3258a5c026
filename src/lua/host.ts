/** A run's Lua state and the events that scripts follow. As in MAME, it outlives a change of media or system. */

import { isatty } from "node:tty";
import { messageOf } from "../common/errors.ts";
import type { Machine } from "../emu/machine.ts";
import { Signal } from "../emu/signal.ts";
import type { System } from "../emu/system.ts";
import { notice } from "../host/report.ts";
import type { RestartRequest, Session } from "../host/session/session.ts";
import { Lua } from "./engine/lua.ts";
import type { Owner } from "./engine/values.ts";

const SIGINT = 2;
/** A process that a signal ended has this status plus the signal's number. */
const SIGNALLED = 128;

/** What `manager.plugins` says of a plugin. */
export interface PluginInfo {
  name: string;
  description: string;
  type: string;
  directory: string;
  start: boolean;
}

const hosts = new WeakMap<Machine, { host: ScriptHost; session: Session }>();

function entryOf(machine: Machine): { host: ScriptHost; session: Session } {
  const entry = hosts.get(machine);
  if (!entry) throw new Error("Lua is not attached to this machine");
  return entry;
}

/** The host of a session, a device or anything else that knows its machine. */
export function hostOf({ machine }: { machine: Machine }): ScriptHost {
  return entryOf(machine).host;
}

/** The session that runs a device's machine. */
export function sessionOf({ machine }: { machine: Machine }): Session {
  return entryOf(machine).session;
}

/** Gives each object one companion, made when it is first asked for. */
export function companion<Key extends object, Made>(make: (key: Key) => Made): (key: Key) => Made {
  const made = new WeakMap<Key, Made>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Made;
  };
}

/** The `self` of the API's libraries. */
export class ScriptHost {
  readonly lua: Lua;
  readonly plugins = new Map<string, PluginInfo>();
  readonly events = {
    beforeSettings: new Signal(),
    /** Before `reset`, at power-on and at every reset. */
    prestart: new Signal(),
    reset: new Signal(),
    stop: new Signal(),
    pause: new Signal(),
    resume: new Signal(),
    /** An emulated frame has ended. */
    frame: new Signal(),
    /** The same, and 60 times a second in a pause. */
    frameOrPause: new Signal(),
    /** The time to draw: after each frame, and 60 times a second while the machine stands. */
    frameDone: new Signal(),
    periodic: new Signal(),
    preSave: new Signal(),
    postLoad: new Signal(),
  };
  /** Set by the console, which survives a Ctrl-C that stops its command. */
  survivesInterrupt = false;

  /** The owner of `-autoboot_script`. Where nobody watches, its errors end the run. */
  readonly script: Owner = {
    fail: (report) => {
      notice(`vblank: Lua error: ${report}`);
      if (this.session.attended) this.session.say(`Lua error: ${report.split("\n")[0]}`);
      else this.exit(1);
    },
  };

  constructor(
    /** The one that is running. */
    public session: Session,
    readonly systems: readonly System[],
  ) {
    this.lua = new Lua({
      host: this,
      owner: this.script,
      sawCtrlC: () => this.session.sawCtrlC(),
      keysAreTaken: () => this.session.attended && isatty(0),
      interrupted: (signal, report) => {
        notice(`vblank: Lua ${report}`);
        // Its callbacks would only hang again.
        if (signal === SIGINT && this.survivesInterrupt) this.lua.owner.disabled = true;
        else this.exit(SIGNALLED + signal);
      },
    });
  }

  /** Ends the run, even while its machine is making way for another. A failure overrules an ending that was clean. */
  exit(status: number): void {
    const { session } = this;
    session.successor = undefined;
    session.exit(status);
    session.status ||= status;
  }

  /** Changes the media or the system. That takes a moment, so a failure counts as an error of the code that asked. */
  restart(request: RestartRequest): void {
    const { owner } = this.lua;
    this.session.restart(request).catch((error) => owner.fail(messageOf(error)));
  }

  /** Makes a session the current one. */
  adopt(session: Session): void {
    this.session = session;
    hosts.set(session.machine, { host: this, session });
  }
}
