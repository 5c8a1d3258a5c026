/** Tags as a JSON object: `{"TITLE": "Theme", "ARTIST": ["One", "Two"]}`. */
import { messageOf } from "../../common/errors.ts";
import { MetadataError } from "./blocks.ts";
import { checkTagName, type Tag } from "./tags.ts";

/** Each name, in order of first appearance, with its value or, if it is repeated, its values. */
export function tagsToJson(tags: readonly Tag[]): Record<string, string | string[]> {
  const groups = [...Map.groupBy(tags, ({ name }) => name)];
  return Object.fromEntries(
    groups.map(([name, group]) => [name, group.length === 1 ? group[0].value : group.map(({ value }) => value)]),
  );
}

/** Reads what `tagsToJson` gives. A number stands for its digits. */
export function parseTagJson(text: string): Tag[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new MetadataError(messageOf(error));
  }
  if (typeof parsed !== "object" || parsed === null || Array.isArray(parsed)) {
    throw new MetadataError('tags in JSON are an object, such as {"TITLE": "Theme", "ARTIST": ["One", "Two"]}');
  }
  return Object.entries(parsed).flatMap(([name, values]: [string, unknown]) =>
    [values].flat().map((value) => {
      if (typeof value === "string" || typeof value === "number")
        return { name: checkTagName(name), value: String(value) };
      throw new MetadataError(`the value of "${name}" must be a string, a number or a list of them`);
    }),
  );
}
