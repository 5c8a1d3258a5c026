/** What Lua's standard libraries need from the host besides files. `standard.lua` builds on it. */
import { closeSync, openSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../common/errors.ts";
import { decodeText } from "../../common/text.ts";
import { readBytes } from "../../host/read-file.ts";
import { defineLibrary } from "../engine/binding.ts";
import { ERRNO } from "../engine/files.ts";
import type { ScriptHost } from "../host.ts";

const LARGEST_SCRIPT = 64 << 20;
const PRECOMPILED_MARK = 0x1b;

/** A script as Lua wants it: in UTF-8, and with a `#!` line blanked. */
export function readScript(path: string): string | Uint8Array {
  const bytes = readBytes(path, LARGEST_SCRIPT);
  return bytes[0] === PRECOMPILED_MARK ? bytes : decodeText(bytes).text.replace(/^#.*/, "");
}

/** The host's error numbers, by those of Lua's C library. */
export function hostErrorNumbers(): Map<number, number> {
  const numbers: Record<string, number | undefined> = constants.errno;
  return new Map(Object.entries(ERRNO).map(([name, number]) => [number, numbers[name] ?? number]));
}

/** The host's part of `os`. */
export const OS = defineLibrary<ScriptHost>(
  { name: "os", summary: "Lua's own library, with these functions tied to the host." },
  {
    "exit(status?: boolean|integer) -- Ends the run after writing saves, dumps and recordings.": (
      host,
      status: unknown = true,
    ) => {
      host.exit(typeof status === "boolean" ? Number(!status) : Number(status) & 0xff);
      host.lua.abort();
    },
    "getenv(name: string): string?": (_, name: string) => process.env[name],
    "clock(): number": () => {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    },
    "tmpname(): string": () => {
      const path = join(tmpdir(), `lua_${crypto.randomUUID()}`);
      closeSync(openSync(path, "wx", 0o600));
      return path;
    },
  },
);

/** The host's part of `package`. */
export const PACKAGE = defineLibrary<ScriptHost>(
  { name: "package", summary: "Lua's own library. `require` also looks beside the script." },
  {
    "read_source(path?: string): bytes?, string? -- A script's text in UTF-8, as `require` and `dofile` read it.": (
      _,
      path = "-",
    ) => {
      try {
        return [readScript(path)];
      } catch (error) {
        return [undefined, messageOf(error)];
      }
    },
  },
);
