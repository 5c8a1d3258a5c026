import { type Dirent, readdirSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { causeOf } from "../../../host/file-errors.ts";
import { type Item, Page } from "../page.ts";

/** Where a file browser begins, what it lists, and what gets the choice. */
export interface Browsing {
  folder: string;
  /** In lower case, with their dots. */
  extensions: readonly string[];
  choose(path: string): void;
}

function isFolder(entry: Dirent): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  try {
    return statSync(join(entry.parentPath, entry.name)).isDirectory();
  } catch {
    return false;
  }
}

/** A file browser. */
export function filesPage({ folder: first, extensions, choose }: Browsing): Page {
  let folder = first;
  const folderRow = (name: string): Item => {
    const select = (): void => {
      folder = join(folder, name);
      page.selected = 0;
    };
    return { label: `${name}/`, on: { select } };
  };
  const fileRow = (name: string): Item => ({ label: name, on: { select: () => choose(join(folder, name)) } });

  function listing(): Item[] {
    try {
      const entries = readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !name.startsWith("."))
        .sort((a, b) => a.name.localeCompare(b.name));
      const files = entries.filter(
        (entry) => !isFolder(entry) && extensions.includes(extname(entry.name).toLowerCase()),
      );
      return [
        ...entries.filter(isFolder).map(({ name }) => folderRow(name)),
        ...files.map(({ name }) => fileRow(name)),
      ];
    } catch (error) {
      return [{ label: `Cannot read it: ${causeOf(error)}`, kind: "text" }];
    }
  }

  const page: Page = new Page({
    title: "Choose a File",
    items: () => [{ label: folder, kind: "heading" }, folderRow(".."), ...listing()],
  });
  return page;
}
