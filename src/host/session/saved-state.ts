import { existsSync } from "node:fs";
import type { Session } from "./session.ts";

const AUTOSAVE_SLOT = "auto";

/** `-state` and `-autosave`. A state that cannot be loaded ends the run before anything is written. */
export function attach(session: Session): void {
  const { options, states } = session;
  const autosave = options.flag("autosave");
  const resumes = autosave && !options.text("playback") && existsSync(states.pathOf(AUTOSAVE_SLOT));
  const name = options.text("state") || (resumes ? AUTOSAVE_SLOT : "");
  if (name) session.say(`Loaded ${states.load(name)}`);
  if (!autosave) return;
  const save = (): void => {
    // Half an instruction cannot be resumed, so after a failure there the earlier state is the better one.
    if (!session.insideMachine) session.say(`Saved ${states.save(AUTOSAVE_SLOT)}`);
  };
  session.started.on(() => session.onExit(save));
}
