// The per-instruction CPU vectors of the shared material.
import { readFileSync } from "node:fs";
import type { Need } from "./suite.ts";

export function* readVectors({ path }: Need) {
  const text = Buffer.from(Bun.gunzipSync(readFileSync(path))).toString();
  for (const line of text.trim().split("\n")) yield JSON.parse(line);
}
