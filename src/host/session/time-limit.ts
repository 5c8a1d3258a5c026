import type { Session } from "./session.ts";

/** `-seconds_to_run`: as in MAME, the machine's own clock counts, and the last frame is saved. */
export function attach(session: Session): void {
  const seconds = session.options.number("seconds_to_run");
  // After `started`, so that the frame has been seen, and drawn on, by every other listener.
  session.started.on(() => {
    session.afterFrame.on(() => {
      if (session.machine.seconds < seconds) return;
      session.exit();
      session.say(`Saved ${session.view.saveSnapshot()}`);
    });
  });
}
