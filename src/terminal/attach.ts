/** Plays a session in the terminal. */
import { isatty } from "node:tty";
import type { Session } from "../host/session/session.ts";
import { Display } from "./display.ts";
import { controlsOf } from "./game/controls.ts";
import { GameLayer } from "./game/game-layer.ts";
import { MenuLayer } from "./menu/layer.ts";
import type { VideoMode } from "./tty/abilities.ts";

/** Takes the terminal, shows each frame and feeds the keys to the machine. */
export async function attach(session: Session): Promise<void> {
  const display = await Display.open(session.options.text("video") as VideoMode | "auto");
  const { terminal } = display;
  const controls = controlsOf(session);
  const game = new GameLayer(session);
  // Its pane shows what is printed.
  const hasConsole = session.options.flag("console");
  let resume: (() => void) | undefined;
  const followTerminal = (): void => {
    controls.keys.releases ||= terminal.abilities.keyReleases;
    resume?.();
    resume = terminal.active ? undefined : session.hold();
  };
  followTerminal();
  session.attended = isatty(1);
  session.sawCtrlC = () => terminal.sawCtrlC();

  session.beforeFrame.on(() => controls.apply());
  session.updated.on(() => display.refresh());
  session.said.on((message) => game.status.say(message));
  // The terminal outlives the session when the media are changed.
  const undo = [
    display.add(new MenuLayer(session, game.status), { bottom: true }),
    display.add(game, { bottom: true }),
    terminal.invalidated.on(followTerminal),
    terminal.blurred.on(() => {
      controls.keys.releaseAll();
      followTerminal();
    }),
    terminal.printed.on((text) => hasConsole || game.status.say(text.trim().split("\n").at(-1) ?? "")),
  ];
  session.onExit(() => {
    for (const remove of undo) remove();
  });
}
