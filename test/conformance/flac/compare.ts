// Running Debian's flac and ours side by side.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readMetadata } from "../../../src/flac/metadata/read.ts";
import { scratch, spawn, vblank } from "../../support/executable.ts";
import type { Case } from "../suite.ts";

export function verdict(name: string, fault: string | undefined | false): Case {
  return { name, passed: !fault, detail: fault || undefined };
}

/** Runs a reference tool, which must succeed. */
export function reference(command: string[], cwd?: string) {
  const { status, stderr, bytes } = spawn(command, { cwd });
  if (status !== 0) throw new Error(`${command.join(" ")}: ${stderr}`);
  return bytes;
}

export function metadataOf(file: Uint8Array) {
  return readMetadata((position, length) => file.subarray(position, position + length));
}

/** What two encoders must agree on: the audio, and the metadata but for the vendor, the order and what follows from frame sizes. */
function essence(folder: string, name: string) {
  const file = readFileSync(join(folder, name));
  const magic = file.toString("latin1", 0, 4);
  if (magic !== "fLaC" && magic !== "OggS") return Bun.hash(file);
  const audio = spawn(["flac", "-sdc", "--force-rf64-format", ...(magic === "OggS" ? ["--ogg"] : []), name], {
    cwd: folder,
  });
  const blocks = magic === "fLaC" ? metadataOf(file).blocks.toSorted((a, b) => a.kind.localeCompare(b.kind)) : [];
  const text = JSON.stringify(blocks, function (key, value) {
    if (["vendor", "minFrameSize", "maxFrameSize"].includes(key) || (key === "offset" && "frameSamples" in this))
      return undefined;
    if (value?.type === "Buffer")
      return value.data.length > 80
        ? String(Bun.hash(Buffer.from(value.data)))
        : Buffer.from(value.data).toString("latin1");
    return typeof value === "bigint" ? String(value) : value;
  });
  return `${audio.status} ${Bun.hash(audio.bytes)} ${text}`;
}

/** Runs a command line in two copies of a folder, and compares the statuses and the files that result. */
export function sideBySide(line: string, folder: string): Case {
  const args = line.split(" ");
  const [theirs, ours] = [scratch(), scratch()];
  const before = readdirSync(folder);
  const named = before.filter((name) => line.includes(name));
  for (const cwd of [theirs, ours]) for (const name of named) cpSync(join(folder, name), join(cwd, name));
  const expected = spawn(["flac", ...args], { cwd: theirs });
  const actual = vblank(["flac", ...args], { cwd: ours });
  if (actual.status !== expected.status)
    return verdict(line, `status ${actual.status}, not ${expected.status}: ${actual.stderr}`);
  const [names, ourNames] = [theirs, ours].map((cwd) => readdirSync(cwd).sort());
  if (String(names) !== String(ourNames)) return verdict(line, `files ${ourNames}, not ${names}`);
  for (const name of names) {
    if (readFileSync(join(theirs, name)).equals(readFileSync(join(ours, name)))) continue;
    const [a, b] = [theirs, ours].map((cwd) => essence(cwd, name));
    if (a !== b) return verdict(line, `${name} differs:\n${b}\nnot\n${a}`);
  }
  return verdict(line, args[0].includes("dc") && !actual.bytes.equals(expected.bytes) && "stdout differs");
}
