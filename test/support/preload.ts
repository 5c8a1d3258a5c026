// Before any test: installs what is missing, and rebuilds dist/vblank if a source is newer.
import { afterAll, setDefaultTimeout } from "bun:test";
import { installDependencies } from "../../scripts/install.mjs";
import { buildIfStale, removeScratch } from "./executable.ts";

setDefaultTimeout(60_000);
installDependencies();
buildIfStale();
afterAll(removeScratch);
