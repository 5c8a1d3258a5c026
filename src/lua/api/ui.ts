import type { Session } from "../../host/session/session.ts";
import { controlsOf } from "../../terminal/game/controls.ts";
import { menuOf } from "../../terminal/menu/state.ts";
import { defineClass, field } from "../engine/binding.ts";
import { companion } from "../host.ts";
import { assignmentsOf } from "../input/assignments.ts";
import { nameOfSequence } from "../input/codes.ts";
import { TYPES, typeEntry } from "../input/types.ts";
import { LINE_HEIGHT, textWidth } from "../render/font.ts";
import { fixedAt } from "./common.ts";
import { isHeld } from "./input.ts";

const SIXTIETH_MS = 1000 / 60;
/** A held key waits for so many intervals before it starts to repeat. */
const FIRST_REPEAT = 3;

const widthOf = ({ machine }: Session, text: string): number => textWidth(text) / machine.screen.picture().width;

const steppingOf = companion((session: Session) => {
  const stepping = { on: false };
  session.afterFrame.on(() => {
    if (!stepping.on) return;
    stepping.on = false;
    session.setPaused(true);
  });
  return stepping;
});

/** For each type that is down and has been reported, when it may be reported again. */
const repeatsOf = companion((_: Session) => new Map<number, number>());
const isTypeHeld = (session: Session, type: number): boolean =>
  isHeld(session, assignmentsOf(session).ofType(typeEntry(type)));

/** A speed of 0 means once for each press. */
function pressed(session: Session, type: number, speed = 0): boolean {
  const repeats = repeatsOf(session);
  const [now, due] = [performance.now(), repeats.get(type)];
  if (!controlsOf(session).hotKeysOn || !isTypeHeld(session, type)) {
    repeats.delete(type);
    return false;
  }
  if (due !== undefined && (speed <= 0 || now < due)) return false;
  repeats.set(type, now + speed * SIXTIETH_MS * (due === undefined ? FIRST_REPEAT : 1));
  return true;
}

function reset(session: Session): void {
  for (const { type, token } of TYPES) {
    if (token.startsWith("UI_") && isTypeHeld(session, type)) repeatsOf(session).set(type, Number.POSITIVE_INFINITY);
  }
}

/** The user interface and its keys. */
export const UI = [
  defineClass<Session>(
    { name: "mame_ui_manager", summary: "`manager.ui`. Sizes are fractions of the picture." },
    {
      "get_char_width(character: integer): number": (session, code: number) =>
        widthOf(session, String.fromCodePoint(code)),
      "get_string_width(text: string): number": widthOf,
      "set_aggressive_input_focus(enable: boolean) -- Does nothing, as in MAME outside Windows.": () => {},
      "get_general_input_setting(type: integer, player?: integer): string": (session, type: number, player?: number) =>
        nameOfSequence(assignmentsOf(session).ofType(typeEntry(type, player))),
      "options: core_options -- The machine's: vblank has one set of options.": ({ options }) => options,
      "line_height: number": ({ machine }) => LINE_HEIGHT / machine.screen.picture().height,
      "menu_active: boolean": (session) => menuOf(session).active,
      "is_menu_active(): boolean -- The old spelling.": (session) => menuOf(session).active,
      "ui_active: boolean -- While false, hot keys reach the machine. Ctrl-C still quits.": field(
        controlsOf,
        "hotKeysOn",
      ),
      "single_step: boolean": field(steppingOf, "on"),
      "show_fps: boolean": field(controlsOf, "showsSpeed"),
      "show_profiler: boolean": fixedAt(false, "vblank has no profiler to show"),
    },
  ),
  defineClass<Session>(
    { name: "ui_input_manager", summary: "`machine.uiinput`." },
    {
      "reset()": reset,
      "find_mouse(): integer, integer, boolean, render_target? -- There is no mouse: -1, -1, `false`.": () => [
        -1,
        -1,
        false,
        undefined,
      ],
      "pressed(type: integer): boolean": pressed,
      "pressed_repeat(type: integer, speed: integer): boolean": pressed,
      "presses_enabled: boolean -- The same switch as `ui_active`.": field(controlsOf, "hotKeysOn"),
    },
  ),
];
