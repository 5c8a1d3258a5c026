/** `vblank metaflac`: lists and edits the metadata of FLAC files. */
import { VERSION } from "../common/version.ts";
import { print } from "../host/report.ts";
import { OPTION_GROUPS, parseRequest } from "./metaflac/arguments.ts";
import { Batch } from "./metaflac/batch.ts";
import { formatHelp } from "./options/help.ts";

const OPENING = `Usage: vblank metaflac [OPTION...] [OPERATION...] FILE...

Lists and edits the metadata of FLAC files. Operations are done in the order given, and a file
is saved only if all of them succeed. An import or export named - is stdin or stdout.`;

/** For shell completions. */
export const options = OPTION_GROUPS;

/** The text of `--help`. */
export function help(): string {
  return formatHelp(OPENING, OPTION_GROUPS);
}

/** Runs the command. */
export async function run(args: string[]): Promise<number> {
  const request = parseRequest(args);
  if (request.question) {
    // Scripts read the second word to learn which options they may use.
    print(request.question === "help" ? help() : `metaflac 1.4.3 (vblank ${VERSION})`);
    return 0;
  }
  const batch = new Batch(request);
  const { files, operations, albumSteps, output } = request;
  if (request.edit) await (await import("./metaflac/editor.ts")).runEditor(batch);
  else if (operations.length > 0 || output !== undefined) {
    for (const path of files) await batch.edit(path, { operations });
  }
  if (albumSteps.length > 0) await (await import("./metaflac/replay-gain.ts")).runAlbumSteps(batch);
  return batch.finish();
}
