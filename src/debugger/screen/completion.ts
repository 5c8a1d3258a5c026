import type { Completion } from "../../terminal/line-editor.ts";
import type { Debugger } from "../debugger.ts";

/** Completes a command's name where one belongs, and a register, symbol or label anywhere else. */
export function complete(host: Debugger, beforeCursor: string): Completion {
  const { engine, console } = host;
  const start = beforeCursor.search(/[\w.]*$/);
  const word = beforeCursor.slice(start).toLowerCase();
  const symbols = (): string[] => [
    ...engine.visible.symbols.entries.keys(),
    ...engine.symbols.entries.keys(),
    ...host.toolsOf(engine.visible).listing.labels.all.flatMap(({ name }) => [name, name.replace(/^_/, "")]),
  ];
  const names = /(^|[;{]|\bhelp\s)\s*$/.test(beforeCursor.slice(0, start)) ? console.commandNames : symbols();
  return { start, candidates: [...new Set(names)].filter((name) => name.toLowerCase().startsWith(word)).sort() };
}
