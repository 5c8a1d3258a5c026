import { resolve } from "node:path";
import { UserError } from "../../common/errors.ts";
import type { Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";

function list(given: Parameters): void {
  const { system, media } = given.engine.machine;
  if (system.slots.length === 0) given.print("No image devices present");
  for (const { name, brief } of system.slots) {
    const file = media[name];
    given.print(`${brief}: ${file?.path ? resolve(file.path) : (file?.name ?? "[no media]")}`);
  }
}

/** Puts a file in the slot that the first parameter names. An empty path empties it. */
function change(given: Parameters, path: string): void {
  const { host } = given;
  const word = given.text(0);
  const slot = given.engine.machine.system.slots.find(({ name, brief }) => word === name || word === brief);
  if (!slot) throw new UserError(`No image instance ${word}`);
  const done = (): void => given.print(path ? `File ${path} mounted on ${word}` : `Unmounted media from ${word}`);
  host.waitFor(host.session.restart({ media: { [slot.name]: path } }).then(done));
}

/** Commands that list and change media. */
export const IMAGES: Topic = {
  name: "images",
  text: "Changing media starts the machine and the debugger afresh. A script goes on with its next line.",
  commands: [
    { names: ["images"], summary: "list the slots and what is in them", run: list },
    {
      names: ["mount"],
      usage: "SLOT,FILE",
      takes: [2, 2],
      summary: "put a file in a slot",
      run: (given) => change(given, given.path(1)),
    },
    { names: ["unmount"], usage: "SLOT", takes: [1, 1], summary: "empty a slot", run: (given) => change(given, "") },
  ],
};
