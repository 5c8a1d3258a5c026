/** Gives a session its Lua state, passes its events on, and runs `-autoboot_script`. */
import { dirname } from "node:path";
import { explaining } from "../common/errors.ts";
import type { System } from "../emu/system.ts";
import type { Options } from "../host/options.ts";
import type { Session } from "../host/session/session.ts";
import { controlsOf } from "../terminal/game/controls.ts";
import { menuOf } from "../terminal/menu/state.ts";
import { BINDINGS } from "./api/bindings.ts";
import { INTERNAL } from "./engine/lua.ts";
import { ScriptHost } from "./host.ts";
import { pressesOf } from "./input/presses.ts";
import JSON_SOURCE from "./library/json.lua" with { type: "text" };
import STANDARD_SOURCE from "./library/standard.lua" with { type: "text" };
import { hostErrorNumbers, readScript } from "./library/standard.ts";
import { overlaysOf } from "./render/overlays.ts";
import { waitsOf } from "./waits.ts";

/** Changing media makes a new session with the same options. */
const hosts = new WeakMap<Options, ScriptHost>();

function createHost(session: Session, systems: readonly System[]): ScriptHost {
  const host = new ScriptHost(session, systems);
  const { lua } = host;
  const name = `=${INTERNAL}`;
  const script = session.options.text("autoboot_script");
  lua.define(BINDINGS);
  lua.load(STANDARD_SOURCE, { name }).call(hostErrorNumbers(), lua.load(JSON_SOURCE, { name }), dirname(script));
  hosts.set(session.options, host);
  return host;
}

function forwardFrames({ session, events }: ScriptHost): void {
  const waits = waitsOf(session);
  const overlays = overlaysOf(session);
  const draw = (): void => events.frameDone.emit();
  const update = (): void => {
    overlays.redraw(draw);
    events.periodic.emit();
    waits.release(waits.forUpdate);
  };
  const presses = pressesOf(session);
  const finishFrame = (): void => {
    waits.release(waits.forFrame);
    events.frame.emit();
    events.frameOrPause.emit();
  };
  let frameEnded = false;
  session.beforeRun.on(() => {
    frameEnded = false;
  });
  session.afterFrame.on(() => {
    frameEnded = true;
    overlays.clear();
    update();
    presses.afterReading(finishFrame);
  });
  session.updated.on(() => {
    // Frames and the menu look at the keys themselves.
    if (session.paused && !menuOf(session).active) controlsOf(session).keys.poll(performance.now());
    if (!frameEnded) {
      update();
      if (session.paused) events.frameOrPause.emit();
    }
    frameEnded = false;
  });
}

/** As in MAME, the script runs after power-on and again after each reset. */
function autoboot({ session, lua, script, events }: ScriptHost): void {
  const path = session.options.text("autoboot_script");
  const source = readScript(path);
  const name = path === "-" ? "=stdin" : `@${path}`;
  const chunk = explaining("Lua error", () => lua.load(source, { name, owner: script }));
  const delay = session.options.number("autoboot_delay");
  let resets = 0;
  const schedule = (): void => {
    const reset = ++resets;
    // A wait is cut short by loading a state, and then begins anew.
    const wait = (): void =>
      waitsOf(session).after(delay, (expired) => {
        if (reset !== resets || session.status !== undefined) return;
        if (expired) chunk.call();
        else wait();
      });
    if (delay > 0) wait();
    else chunk.call();
  };
  // Just before a frame, so that a script which resets the machine does not call itself.
  let due = true;
  session.onExit(
    events.reset.on(() => {
      due = true;
    }),
  );
  const runIfDue = (): void => {
    if (!due) return;
    due = false;
    schedule();
  };
  session.started.on(runIfDue);
  session.beforeFrame.on(runIfDue);
}

/** `systems` is what `emu.driver_find` knows. */
export function attachLua(session: Session, systems: readonly System[]): void {
  const host = hosts.get(session.options) ?? createHost(session, systems);
  const { machine } = session;
  const { events, lua } = host;
  host.adopt(session);
  const waits = waitsOf(session);
  const reset = (): void => {
    events.prestart.emit();
    events.reset.emit();
  };

  forwardFrames(host);
  session.started.on(() => {
    events.beforeSettings.emit();
    reset();
  });
  session.pauseChanged.on((paused) => (paused ? events.pause : events.resume).emit());
  session.states.saving.on(() => events.preSave.emit());
  machine.wasReset.on((kind) => {
    if (kind === "hard") {
      waits.cancel();
      events.stop.emit();
    }
    reset();
  });
  machine.wasRestored.on(() => {
    waits.cancel();
    events.postLoad.emit();
  });
  session.exiting.on(() => {
    waits.cancel();
    events.stop.emit();
  });
  session.onExit(() => {
    if (session.successor) return;
    hosts.delete(session.options);
    lua.close();
  });
  if (session.options.text("autoboot_script")) autoboot(host);
}
