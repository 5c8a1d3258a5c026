/** What the user says must be true of a run, whatever the program thinks. */
import { explaining } from "../../common/errors.ts";
import type { Machine } from "../../emu/machine.ts";
import type { Verdict } from "../result.ts";
import { compileExpression } from "../symbols.ts";
import type { Transcript } from "../transcript.ts";

/** One such condition. */
export interface Expectation {
  /** Whether it is met now. This is asked after every frame. */
  holds(): boolean;
  /** Judges it as the run ends, and writes what files that calls for. */
  conclude(): Verdict & { files?: string[] };
}

/** A debugger expression is not zero. */
export function expectExpression(machine: Machine, text: string): Expectation {
  const expression = explaining(`the expression ${text}`, () => compileExpression(machine, text));
  const holds = (): boolean => expression.evaluate() !== 0n;
  return {
    holds,
    conclude() {
      const passed = holds();
      return { passed, reason: `${text} is ${passed}` };
    },
  };
}

/** The program has printed some text. */
export function expectText(transcript: Transcript, text: string): Expectation {
  let searched = 0;
  let found = false;
  const holds = (): boolean => {
    found ||= transcript.count !== searched && transcript.text.includes(text);
    searched = transcript.count;
    return found;
  };
  return {
    holds,
    conclude: () => ({ passed: holds(), reason: `it ${found ? "printed" : "did not print"} "${text}"` }),
  };
}
