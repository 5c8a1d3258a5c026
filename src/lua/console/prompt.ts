/** The line that is typed at the console, whichever way it is shown. */
import { print } from "../../host/report.ts";
import { chord, type InputEvent } from "../../terminal/input/events.ts";
import { LineEditor } from "../../terminal/line-editor.ts";
import type { ScriptHost } from "../host.ts";
import { Interpreter } from "./interpreter.ts";

/** Words in as many columns as fit. */
function inColumns(words: readonly string[], width: number): string {
  const cell = Math.max(...words.map((word) => word.length)) + 2;
  const count = Math.max(1, Math.floor(width / cell));
  const rows = Array.from({ length: Math.ceil(words.length / count) }, (_, row) =>
    words.slice(row * count, (row + 1) * count),
  );
  return rows
    .map((row) =>
      row
        .map((word) => word.padEnd(cell))
        .join("")
        .trimEnd(),
    )
    .join("\n");
}

/** It outlives a change of media, and so does its history. */
export class Prompt {
  private readonly interpreter: Interpreter;
  private readonly editor: LineEditor;

  constructor(private readonly host: ScriptHost) {
    const interpreter = new Interpreter(host);
    this.interpreter = interpreter;
    this.editor = new LineEditor({
      complete: interpreter.complete,
      submit(line: string): void {
        print(interpreter.prompt + line);
        interpreter.enter(line);
      },
    });
  }

  /** What shows in so many cells, and the cursor's column. */
  view(width: number): { text: string; cursor: number } {
    const { prompt } = this.interpreter;
    const { text, cursor } = this.editor.view(width - prompt.length);
    return { text: prompt + text, cursor: prompt.length + cursor };
  }

  /** Returns whether it has used the event. */
  handle(event: InputEvent, width: number): boolean {
    const { editor, interpreter, host } = this;
    if (event.kind === "key" && event.action === "release") return false;
    const key = event.kind === "key" ? chord(event) : "";
    const isBlank = editor.text === "" && interpreter.pending === "";
    if (key === "ctrl+d" && isBlank) host.session.exit();
    else if (key === "ctrl+c" && isBlank) host.session.interrupt();
    else if (key === "ctrl+c") editor.text = interpreter.pending = "";
    else if (!editor.handle(event)) return false;
    else if (editor.candidates.length > 0) print(inColumns(editor.candidates, width));
    return true;
  }
}
