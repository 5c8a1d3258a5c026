/** The control sequences that more than one part of the terminal code sends. */

export const ESC = "\x1b";
/** Control sequence introducer. */
export const CSI = `${ESC}[`;
/** String terminator. */
export const ST = `${ESC}\\`;
/** Asks whether the terminal is well. It answers once it has dealt with everything before. */
export const STATUS_QUERY = `${CSI}5n`;
/** The answer to `STATUS_QUERY`. */
export const STATUS_REPORT = "[0n";

/** Moves the cursor to a cell, counted from 0. */
export function moveTo(x: number, y: number): string {
  return `${CSI}${y + 1};${x + 1}H`;
}

/** Wraps a sequence so that tmux hands it to the terminal outside, where `allow-passthrough` is on. */
export function throughTmux(sequence: string): string {
  return `${ESC}Ptmux;${sequence.replaceAll(ESC, ESC + ESC)}${ST}`;
}
