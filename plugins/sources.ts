import autofire from "./autofire/init.lua" with { type: "text" };
import cheatCodes from "./cheat/codes.lua" with { type: "text" };
import cheat from "./cheat/init.lua" with { type: "text" };
import cheatPatches from "./cheat/patches.lua" with { type: "text" };
import dummy from "./dummy/init.lua" with { type: "text" };
import gdbstub from "./gdbstub/init.lua" with { type: "text" };
import hiscoreDat from "./hiscore/dat.lua" with { type: "text" };
import hiscore from "./hiscore/init.lua" with { type: "text" };
import hiscoreKeeper from "./hiscore/keeper.lua" with { type: "text" };
import hiscoreScores from "./hiscore/scores.lua" with { type: "text" };
import inputmacroEditor from "./inputmacro/editor.lua" with { type: "text" };
import inputmacro from "./inputmacro/init.lua" with { type: "text" };
import inputmacroPlayer from "./inputmacro/player.lua" with { type: "text" };
import pluginkitFiles from "./pluginkit/files.lua" with { type: "text" };
import pluginkitGame from "./pluginkit/game.lua" with { type: "text" };
import pluginkit from "./pluginkit/init.lua" with { type: "text" };
import pluginkitInputs from "./pluginkit/inputs.lua" with { type: "text" };
import pluginkitMenu from "./pluginkit/menu.lua" with { type: "text" };
import timer from "./timer/init.lua" with { type: "text" };

/** The Lua files that are inside the executable, by their paths in this folder. */
export const BUILT_IN_SOURCES: Readonly<Record<string, string>> = {
  "autofire/init.lua": autofire,
  "cheat/codes.lua": cheatCodes,
  "cheat/init.lua": cheat,
  "cheat/patches.lua": cheatPatches,
  "dummy/init.lua": dummy,
  "gdbstub/init.lua": gdbstub,
  "hiscore/dat.lua": hiscoreDat,
  "hiscore/init.lua": hiscore,
  "hiscore/keeper.lua": hiscoreKeeper,
  "hiscore/scores.lua": hiscoreScores,
  "inputmacro/editor.lua": inputmacroEditor,
  "inputmacro/init.lua": inputmacro,
  "inputmacro/player.lua": inputmacroPlayer,
  "pluginkit/files.lua": pluginkitFiles,
  "pluginkit/game.lua": pluginkitGame,
  "pluginkit/init.lua": pluginkit,
  "pluginkit/inputs.lua": pluginkitInputs,
  "pluginkit/menu.lua": pluginkitMenu,
  "timer/init.lua": timer,
};
