import { version } from "../../package.json";

/** This release of vblank. */
export const VERSION: string = version;
