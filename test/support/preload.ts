// Before any test: installs what is missing, and rebuilds dist/vblank if a source is newer.
import { afterAll, setDefaultTimeout } from "bun:test";
import { installDependencies } from "../../scripts/install.mjs";
import { buildIfStale, removeScratch } from "./executable.ts";

// The default timeout is forgotten after each file, so it is set as each one loads.
Bun.plugin({
  name: "timeout",
  setup: (build) =>
    build.onLoad({ filter: /\.test\.ts$/ }, async ({ path }) => {
      setDefaultTimeout(60_000);
      return { contents: await Bun.file(path).text(), loader: "ts" };
    }),
});
installDependencies();
buildIfStale();
afterAll(removeScratch);
