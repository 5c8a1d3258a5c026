import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import { MANY, type Topic } from "../console/command.ts";
import { unwrap } from "../console/command-line.ts";
import type { Parameters } from "../console/parameters.ts";
import { opening } from "./files.ts";

function add(given: Parameters): void {
  const address = given.address(0);
  const text = unwrap(given.raw.slice(1).join(","));
  if (text === "") throw new UserError("Error : comment text empty");
  given.host.comments.add(given.engine.visible, { address, text });
}

function save(given: Parameters): void {
  opening("Comment not saved", () => given.host.comments.save());
  given.print("Comment successfully saved");
}

function list(given: Parameters): void {
  const comments = given.host.comments.stored();
  if (comments.length === 0) given.print("No comments found");
  for (const [tag, group] of Map.groupBy(comments, (comment) => comment.tag)) {
    given.print(`@${tag}`);
    for (const { address, text } of group) given.print(` ${hex(address, 8)} - ${text}`);
  }
}

const NEW_COMMENT = { usage: "ADDRESS,TEXT", takes: [1, MANY] } as const;

/** Commands that annotate the disassembly. */
export const COMMENTS: Topic = {
  name: "comments",
  text: "A comment shows in listings while the instruction that it was made for is at its address.",
  commands: [
    { names: ["comadd", "//"], ...NEW_COMMENT, summary: "put a comment on an instruction", run: add },
    {
      names: ["comdelete"],
      usage: "ADDRESS",
      takes: [1, 1],
      summary: "take a comment away",
      run: (given) => given.host.comments.remove(given.engine.visible, given.address(0)),
    },
    { names: ["comsave"], summary: "save the comments under -comment_directory, for later runs", run: save },
    { names: ["comlist"], summary: "list the saved comments", run: list },
    {
      names: ["commit", "/*"],
      ...NEW_COMMENT,
      summary: "comadd and then comsave",
      run(given: Parameters): void {
        add(given);
        save(given);
      },
    },
  ],
};
