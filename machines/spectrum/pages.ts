/** RAM is counted in the 128K's pages. */
export const PAGE_SIZE = 0x4000;

/** The pages that a 48K's RAM corresponds to, from 4000 up. */
export const PAGES_48K = [5, 2, 0];
