/** The keys, told to the player: briefly for the status line, and in full in a box over the picture. */
import type { InputField } from "../../emu/inputs.ts";
import { isModifier } from "../input/default-keys.ts";
import { alternatives, describeKeys, type KeySequence } from "../input/sequence.ts";
import { Colour } from "../screen/colours.ts";
import type { Grid, Rect } from "../screen/grid.ts";
import type { Controls } from "./controls.ts";
import type { Hint } from "./status-line.ts";

const BOX = { foreground: 0xeeeeee, background: 0x262626 };
const KEY = { ...BOX, foreground: Colour.YELLOW, bold: true };
const MARGIN = 2;

/** The ways of pressing a binding that this terminal can send. */
function usable(sequence: KeySequence, { keys }: Controls): string[][] {
  return alternatives(sequence)
    .map(({ down }) => down)
    .filter((codes) => keys.releases || !codes.every(isModifier));
}

function hotKeyWays(sequence: KeySequence, controls: Controls): string[] {
  return usable(sequence, controls)
    .filter((codes) => codes.includes("KEYCODE_LCONTROL") || !codes.some((code) => controls.isForTyping(code)))
    .map(describeKeys);
}

function buttons(controls: Controls): { field: InputField; ways: string[] }[] {
  return [...controls.bindings]
    .map(([field, sequence]) => ({ field, ways: usable(sequence, controls).map(describeKeys) }))
    .filter(({ field, ways }) => field.type !== "KEYBOARD" && ways.length > 0);
}

/** A bare letter would be taken for another key. */
function shortName({ name }: InputField): string {
  return name.replace(/^P1 /, "").replace(/^.$/, "button $&");
}

/** The first player's buttons, then the hot keys. */
export function hintsOf(controls: Controls): Hint[] {
  const own = buttons(controls).filter(
    ({ field }) => field.player === 0 && /^(BUTTON|SELECT|(START|COIN)1?$)/.test(field.type),
  );
  const hints = [
    ...own.map(({ field, ways }) => ({ key: ways[0], label: shortName(field) })),
    ...controls.hotKeys.map(({ keys, hint = "" }) => ({ key: hotKeyWays(keys, controls)[0], label: hint })),
  ];
  return hints.filter(({ key, label }) => key && label);
}

/** Draws every key in columns, as many as the area has room for. */
export function drawKeyList(grid: Grid, { area, controls }: { area: Rect; controls: Controls }): void {
  const groups = [
    controls.hotKeys.map(({ keys, description }) => ({
      key: hotKeyWays(keys, controls).join(" "),
      label: description,
    })),
    buttons(controls).map(({ field, ways }) => ({ key: ways.join(" "), label: field.name })),
  ];
  const rows = Math.max(1, Math.min(area.height - 2, Math.max(...groups.map(({ length }) => length))));
  const widest = (texts: string[]): number => Math.max(...texts.map((text) => Bun.stringWidth(text))) + MARGIN;
  const columns = groups
    .flatMap((group) => Object.values(Object.groupBy(group, (_, index) => Math.floor(index / rows))))
    .map((hints = []) => ({
      hints,
      keyWidth: widest(hints.map(({ key }) => key)),
      labelWidth: widest(hints.map(({ label }) => label)),
    }));
  const width = columns.reduce((sum, { keyWidth, labelWidth }) => sum + keyWidth + labelWidth, MARGIN);
  const top = area.y + Math.max(0, (area.height - rows - 2) >> 1);
  let x = area.x + Math.max(0, (area.width - width) >> 1);
  grid.fill({ x, y: top, width, height: rows + 2 }, BOX);
  for (const { hints, keyWidth, labelWidth } of columns) {
    for (const [row, { key, label }] of hints.entries()) {
      grid.write(key, { ...KEY, x: x + MARGIN, y: top + 1 + row });
      grid.write(label, { ...BOX, x: x + MARGIN + keyWidth, y: top + 1 + row });
    }
    x += keyWidth + labelWidth;
  }
}
