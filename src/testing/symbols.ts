import { Expression } from "../debugger/expression/expression.ts";
import { processorSymbols } from "../debugger/expression/machine-symbols.ts";
import { symbolFilesBeside } from "../debugger/labels/files.ts";
import { Labels } from "../debugger/labels/labels.ts";
import type { Machine } from "../emu/machine.ts";

/** A debugger expression about the main CPU, which may use the labels of the symbol file beside the ROM. */
export function compileExpression(machine: Machine, text: string): Expression {
  const [cpu] = machine.processors;
  const labels = new Labels(cpu.program);
  for (const file of symbolFilesBeside(machine).values()) labels.add(file);
  const symbols = processorSymbols(cpu);
  symbols.fallback = (name) => labels.find(name);
  return new Expression(text, { symbols });
}
