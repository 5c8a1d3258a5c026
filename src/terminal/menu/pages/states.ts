import { statSync } from "node:fs";
import { UserError } from "../../../common/errors.ts";
import type { Picture } from "../../../emu/picture.ts";
import type { Session } from "../../../host/session/session.ts";
import { type Item, Page } from "../page.ts";
import { menuOf } from "../state.ts";

/** Offered even when empty. */
const DIGITS = [..."123456789"];

function localTime(date: Date): string {
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 19).replace("T", " ");
}

/** Reads a slot's picture when it is first looked at. A damaged state has none, and says so when it is loaded. */
function previewer({ states }: Session, slot: string): () => Picture | undefined {
  let read: { picture?: Picture } | undefined;
  return () => {
    try {
      read ??= { picture: states.picture(slot) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      read = {};
    }
    return read.picture;
  };
}

/** The save slots of this game, each with its time and its picture. */
export function statesPage(session: Session, verb: "save" | "load"): Page {
  const { states } = session;
  const row = (slot: string): Item => {
    const file = statSync(states.pathOf(slot), { throwIfNoEntry: false });
    const select = (): void => {
      if (verb === "load" && !file) return;
      menuOf(session).close();
      if (verb === "save") session.saveState(slot);
      else session.loadState(slot);
    };
    const preview = file ? previewer(session, slot) : () => undefined;
    return { label: slot, value: file ? localTime(file.mtime) : "Empty", preview, on: { select } };
  };
  return new Page({
    title: verb === "save" ? "Save State" : "Load State",
    hints: [{ key: "Enter", label: verb }],
    items: () => [...new Set([...DIGITS, ...states.slots()])].map(row),
  });
}
