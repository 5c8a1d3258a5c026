import { InputDecoder } from "../../src/terminal/input/decoder.ts";

/** The events for what a terminal sends. */
export function eventsOf(sent: string) {
  const decoder = new InputDecoder();
  return [...decoder.feed(Buffer.from(sent)), ...decoder.flush()];
}
