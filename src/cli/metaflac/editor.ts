/** `--edit`: a menu of the tags of one file or an album. Nothing is written before "Save". */
import { basename } from "node:path";
import { cancel, confirm, intro, isCancel, multiline, type Option, outro, select, text } from "@clack/prompts";
import { messageOf, UserError } from "../../common/errors.ts";
import { printable } from "../../common/text.ts";
import { findBlock } from "../../flac/metadata/blocks.ts";
import { checkTagName } from "../../flac/metadata/tags.ts";
import type { Batch } from "./batch.ts";
import { Draft } from "./draft.ts";
import type { Job } from "./job.ts";
import { tagsToEdit } from "./tag-options.ts";

const ADD = Symbol("add");
const SAVE = Symbol("save");
const QUIT = Symbol("quit");
const NAME_COLUMN = 12;

function oneLine(value: string): string {
  return printable(value).replace(/\s+/g, " ");
}

/** The values that all the files have for a name, or nothing if they differ. */
function sharedValues(drafts: readonly Draft[], name: string): string[] | undefined {
  const [first, ...others] = drafts.map((draft) => draft.values(name));
  return others.every((values) => Bun.deepEquals(values, first)) ? first : undefined;
}

function menu(drafts: readonly Draft[]): Option<string | symbol>[] {
  const names = new Set(drafts.flatMap((draft) => draft.names()));
  const width = (process.stdout.columns || 80) - 8;
  const rows = [...names].map((name) => {
    const summary = sharedValues(drafts, name)?.join("; ") ?? "(differs between files)";
    const label = `${oneLine(name).padEnd(NAME_COLUMN)} ${oneLine(summary)}`;
    return { value: name, label: label.length > width ? `${label.slice(0, width - 1)}…` : label };
  });
  return [
    ...rows,
    { value: ADD, label: "Add a tag" },
    { value: SAVE, label: "Save and quit" },
    { value: QUIT, label: "Quit without saving" },
  ];
}

/** Asks for one value. Gives nothing on Escape. */
async function askValue(title: string, old: string): Promise<string | undefined> {
  const initialValue = printable(old);
  const message = old === "" ? oneLine(title) : `${oneLine(title)} (empty removes it)`;
  const answer = await (old.includes("\n")
    ? multiline({ message, initialValue, showSubmit: true })
    : text({ message, initialValue }));
  if (isCancel(answer)) return undefined;
  return answer === initialValue ? old : answer;
}

/** Asks for each of some values in turn, or for a first one. */
async function askValues(title: string, old: readonly string[]): Promise<string[] | undefined> {
  const values: string[] = [];
  for (const value of old.length > 0 ? old : [""]) {
    const answer = await askValue(title, value);
    if (answer === undefined) return undefined;
    if (answer !== "") values.push(answer);
  }
  return values;
}

/** Splits the files into those that are to get the same answer. */
async function chooseGroups(drafts: readonly Draft[], name: string): Promise<(readonly Draft[])[]> {
  if (drafts.length === 1) return [drafts];
  const together = await select({
    message: oneLine(name),
    initialValue: sharedValues(drafts, name) !== undefined,
    options: [
      { value: true, label: "The same for all files" },
      { value: false, label: "File by file" },
    ],
  });
  if (isCancel(together)) return [];
  return together ? [drafts] : drafts.map((draft) => [draft]);
}

/** Changes the values of a name or, when `adding`, gives it one more. */
async function editTag(drafts: readonly Draft[], { name, adding }: { name: string; adding: boolean }): Promise<void> {
  for (const group of await chooseGroups(drafts, name)) {
    const title = group.length < drafts.length ? `${name} of ${basename(group[0].path)}` : name;
    const values = await askValues(title, adding ? [] : (sharedValues(group, name) ?? group[0].values(name)));
    if (!values) return;
    for (const draft of group) draft.set(name, adding ? [...draft.values(name), ...values] : values);
  }
}

function nameProblem(name = ""): string | undefined {
  try {
    return checkTagName(name) === "" ? "a tag needs a name" : undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Runs the menu, and tells whether the user chose to save. */
async function converse(drafts: readonly Draft[]): Promise<boolean> {
  for (let choice: string | symbol | undefined; ; ) {
    choice = await select({ message: "Choose a tag", options: menu(drafts), initialValue: choice });
    if (choice === SAVE) return true;
    if (typeof choice === "string") await editTag(drafts, { name: choice, adding: false });
    else if (choice === ADD) {
      const name = await text({ message: "Name", placeholder: "TITLE", validate: nameProblem });
      if (!isCancel(name)) await editTag(drafts, { name: name.toUpperCase(), adding: true });
    } else if (!drafts.some((draft) => draft.changed)) return false;
    else if ((await confirm({ message: "Discard your changes?", initialValue: false })) !== false) return false;
  }
}

/** Lets the user edit the tags of the request's files. */
export async function runEditor(batch: Batch): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) throw new UserError("--edit needs a terminal");
  const drafts = batch.request.files.flatMap(
    (path) =>
      batch.read(path, ({ blocks }) => new Draft(path, findBlock(blocks, "vorbis-comment")?.comments ?? [])) ?? [],
  );
  if (drafts.length === 0) return;
  intro(drafts.length === 1 ? oneLine(drafts[0].path) : `${drafts.length} files`);
  if (!(await converse(drafts))) return cancel("Nothing was changed.");
  const changed = drafts.filter((draft) => draft.changed || batch.request.output !== undefined);
  outro(`Files to change: ${changed.length}`);
  for (const draft of changed) {
    await batch.edit(draft.path, { operations: [(job: Job) => draft.applyTo(tagsToEdit(job))] });
  }
}
