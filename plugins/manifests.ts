import autofire from "./autofire/plugin.json";
import cheat from "./cheat/plugin.json";
import dummy from "./dummy/plugin.json";
import gdbstub from "./gdbstub/plugin.json";
import hiscore from "./hiscore/plugin.json";
import inputmacro from "./inputmacro/plugin.json";
import pluginkit from "./pluginkit/plugin.json";
import timer from "./timer/plugin.json";

/** The `plugin.json` of each plugin that is inside the executable. */
export const BUILT_IN_MANIFESTS: readonly unknown[] = [
  autofire,
  cheat,
  dummy,
  gdbstub,
  hiscore,
  inputmacro,
  pluginkit,
  timer,
];
