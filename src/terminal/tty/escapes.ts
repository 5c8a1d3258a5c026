/** The control sequences that more than one part of the terminal code sends. */

/** The character that begins every sequence. */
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

/**
 * Wraps sequences so that tmux hands them to the terminal outside, where `allow-passthrough` is on.
 * They move that terminal's cursor, not the pane's, so it is saved and put back.
 */
export function throughTmux(sequences: string): string {
  return `${ESC}Ptmux;${`${ESC}7${sequences}${ESC}8`.replaceAll(ESC, ESC + ESC)}${ST}`;
}
