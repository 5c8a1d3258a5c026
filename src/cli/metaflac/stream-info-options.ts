/** Showing and repairing the fields of STREAMINFO. */
import { UserError } from "../../common/errors.ts";
import { warn } from "../../host/report.ts";
import { type Option, operation } from "./option.ts";
import { FIELDS, type Field, fieldValue } from "./stream-info-fields.ts";

function parseField({ range }: Field, text: string): number | Uint8Array {
  if (!range) {
    if (!/^[\da-f]{32}$/i.test(text)) throw new UserError("an MD5 is 32 hexadecimal digits");
    return Buffer.from(text, "hex");
  }
  const [low, high] = range;
  if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
  throw new UserError(`the value must be a number from ${low} to ${high}`);
}

/** `--show-md5sum` and its like. */
export const SHOW_OPTIONS: readonly Option[] = FIELDS.map(({ name, key, what }) =>
  operation(`show-${name}`, {
    summary: `show the ${what}`,
    prepare: () => (job) => {
      const value = fieldValue(job.file.info, key);
      job.show([String(value)], () => ({ [key]: value }));
    },
  }),
);

/** `--set-md5sum` and its like, which metaflac has but does not advertise. */
export const REPAIR_OPTIONS: readonly Option[] = FIELDS.map((field) =>
  operation(`set-${field.name}=VALUE`, {
    summary: `overwrite the ${field.what}`,
    prepare(text) {
      const value = parseField(field, text);
      warn(`--set-${field.name} does not change the audio; it is for repairing a damaged STREAMINFO block`);
      return (job) => {
        // metaflac prints the name here too, with nothing after it.
        if (!job.request.json && !job.request.dryRun) job.out.write(job.prefix);
        Object.assign(job.file.info, { [field.key]: value });
        job.changed = true;
      };
    },
  }),
);
