/** `-record`: everything from outside that decides what the machine does. */
import { isAbsolute, join } from "node:path";
import type { InputPort } from "../../emu/inputs.ts";
import { makeFoldersFor, SafeFile } from "../safe-file.ts";
import type { Session } from "../session/session.ts";
import { formatChange, formatEnd, formatHeader, formatJump, type Jump } from "./format.ts";

/**
 * Follows resets and loaded states, and returns the function that gives those of the frame that has just ended.
 * A reset between frames is kept as such. Anything else is kept as the state that it led to, which is exact even in
 * mid-frame, and makes a long rewind cost one state.
 */
function followJumps(session: Session): () => Jump[] {
  const { machine } = session;
  let jumps: Jump[] = [];
  let needsState = machine.now > 0;
  let inFrame = false;
  if (machine.battery && !needsState) jumps.push({ kind: "battery", bytes: machine.battery.save().slice() });

  machine.wasRestored.on(() => {
    needsState = true;
  });
  machine.wasReset.on((kind) => {
    if (inFrame) needsState = true;
    else jumps.push({ kind: "reset", hard: kind === "hard" });
  });
  session.beforeRun.on(() => {
    if (needsState) jumps = [{ kind: "state", bytes: machine.saveState() }];
    needsState = false;
    inFrame = true;
  });
  return () => {
    inFrame = false;
    return jumps.splice(0);
  };
}

/** Records to a file under `-input_directory`. A run that fails to start leaves an older file as it was. */
export function attach(session: Session): void {
  const { machine, options } = session;
  const name = options.text("record");
  const path = isAbsolute(name) ? name : join(options.text("input_directory"), name);
  makeFoldersFor(path);
  const file = new SafeFile(path);
  file.write(formatHeader({ system: machine.system.name, media: machine.mediaHash }));

  const takeJumps = followJumps(session);
  const written = new Map<InputPort, number>();
  let frame = 0;
  session.afterFrame.on(() => {
    for (const jump of takeJumps()) file.write(formatJump(frame, jump));
    for (const port of machine.inputs.ports.values()) {
      if (written.get(port) === port.value) continue;
      written.set(port, port.value);
      file.write(formatChange(port.tag, { frame, value: port.value }));
    }
    frame++;
  });
  session.started.on(() => {
    session.onExit(() => {
      if (!file.open) return;
      file.write(formatEnd(frame));
      file.commit();
      session.say(`Saved ${path}`);
    });
  });
}
