import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";

const WIDEST_FIELD = 1024;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", "\\": "\\" };

const CONVERSIONS: Readonly<Record<string, (value: bigint) => string>> = {
  // As in MAME, a decimal is a signed 32-bit number.
  d: (value) => BigInt.asIntN(32, value).toString(),
  o: (value) => value.toString(8),
  x: (value) => hex(value, 1),
  c: (value) => String.fromCharCode(Number(value & 0xffn)),
};

/** The debugger's small `printf`. A conversion or escape that it does not know prints nothing. */
export function printf(format: string, values: readonly bigint[]): string {
  let used = 0;
  return format.replace(/\\(.?)|%(\d*)(.?)/gs, (_, escaped: string | undefined, digits: string, letter: string) => {
    if (escaped !== undefined) return ESCAPES[escaped] ?? "";
    const kind = letter.toLowerCase();
    if (!(kind in CONVERSIONS)) return letter === "%" ? "%" : "";
    if (used === values.length) throw new UserError("Not enough parameters for format!");
    const text = CONVERSIONS[kind](values[used++]);
    const width = kind === "c" ? 0 : Math.min(Number(digits), WIDEST_FIELD);
    if (!digits.startsWith("0")) return text.padStart(width);
    return text.startsWith("-") ? `-${text.slice(1).padStart(width - 1, "0")}` : text.padStart(width, "0");
  });
}
