import { dirname, resolve } from "node:path";
import { UserError } from "../../../common/errors.ts";
import { Cassette, Transport } from "../../../emu/cassette.ts";
import type { MediaSlot } from "../../../emu/media.ts";
import type { Session } from "../../../host/session/session.ts";
import { type Item, Page } from "../page.ts";
import { menuOf } from "../state.ts";
import { filesPage } from "./files.ts";

const WIND_SECONDS = 5;
const HINTS = [
  { key: "Enter", label: "choose" },
  { key: "Del", label: "take out" },
];

/** Starts the machine again with another file in a slot, or none. A file that is refused leaves it running. */
function change(session: Session, media: Record<string, string>): void {
  session.restart({ media }).catch((error) => {
    if (!(error instanceof UserError)) throw error;
    session.say(error.message);
  });
}

function slotRow(session: Session, { name, extensions }: MediaSlot): Item {
  const file = session.machine.media[name];
  const browser = filesPage({
    folder: resolve(dirname(file?.path ?? ".")),
    extensions: [...extensions, ".zip", ".gz"],
    choose: (path) => change(session, { [name]: path }),
  });
  return {
    label: name[0].toUpperCase() + name.slice(1),
    value: file?.name ?? "Empty",
    on: { select: () => menuOf(session).open(browser), clear: () => file && change(session, { [name]: "" }) },
  };
}

function tapeRows(deck: Cassette): Item[] {
  const key = (label: string, transport: number, select: () => void): Item => ({
    label,
    value: deck.transport === transport ? "●" : "",
    on: { select },
  });
  const wind = (seconds: number) => (): void => deck.seek(deck.position + seconds);
  return [
    { label: "Tape Control", kind: "heading" },
    {
      label: "Position",
      value: `${Math.round(deck.position)} of ${Math.round(deck.length)} s`,
      arrows: { left: deck.position > 0, right: deck.position < deck.length },
      on: { left: wind(-WIND_SECONDS), right: wind(WIND_SECONDS) },
    },
    key("Play", Transport.PLAYING, () => deck.play()),
    key("Stop", Transport.STOPPED, () => deck.stop()),
    key("Record", Transport.RECORDING, () => deck.record()),
    { label: "Rewind", on: { select: () => deck.seek(0) } },
  ];
}

/** What is in each slot, and the keys of a cassette recorder that has a tape. */
export function mediaPage(session: Session): Page {
  const { system, devices } = session.machine;
  const decks = devices.filter((device) => device instanceof Cassette).filter(({ hasTape }) => hasTape);
  return new Page({
    title: "Media",
    hints: HINTS,
    items: () => [...system.slots.map((slot) => slotRow(session, slot)), ...decks.flatMap(tapeRows)],
  });
}
