import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readTags } from "../../src/flac/metadata/tagging.ts";
import { folderWith, spawn, VBLANK } from "../support/executable.ts";

/** A new folder of files in which metaflac is run. */
export class Folder {
  readonly cwd: string;

  constructor(files: Record<string, Uint8Array | string>) {
    this.cwd = folderWith(files);
  }

  path(name: string) {
    return join(this.cwd, name);
  }

  read(name: string) {
    return readFileSync(this.path(name));
  }

  names() {
    return readdirSync(this.cwd).sort();
  }

  tags(name = "a.flac") {
    return readTags(this.read(name)).map((tag) => `${tag.name}=${tag.value}`);
  }

  /** Runs a shell script in which `metaflac` is vblank's. */
  sh(script: string) {
    const env = { VBLANK, LC_ALL: "C.UTF-8" };
    return spawn(["sh", "-c", `metaflac() { "$VBLANK" metaflac "$@"; }; ${script}`], { cwd: this.cwd, env });
  }
}
