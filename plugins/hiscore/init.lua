-- Keeps high scores from one run to the next. hiscore.dat, the `.hi` files and plugin.cfg are MAME's.
local kit = require("pluginkit")
local dat = require("hiscore/dat")
local Keeper = require("hiscore/keeper")
local Scores = require("hiscore/scores")

local exports = { name = "hiscore" }

-- Each hiscore.dat that there is, and last our own entries.
local function read_lists()
  local paths = { "hiscore.dat", kit.files.path("hiscore", "hiscore.dat") }
  for _, folder in ipairs(kit.files.folders("pluginspath")) do table.insert(paths, folder .. "/hiscore/hiscore.dat") end
  local lists = {}
  for _, path in ipairs(paths) do
    if kit.files.exists(path) then
      local readable, text = kit.files.attempt(emu.read_text, path)
      if readable then table.insert(lists, { path = path, text = text }) else emu.print_warning(text) end
    end
  end
  table.insert(lists, { path = "the built-in list", text = dat.BUILT_IN })
  return lists
end

-- A cartridge's own entry comes before one for its whole system.
local function names_of_game()
  local system, software = emu.romname(), kit.game.software()
  local names = { { entry = system, file = system } }
  if software then table.insert(names, 1, { entry = system .. "," .. software, file = kit.game.name() }) end
  return names
end

local function find_keeper()
  for _, list in ipairs(read_lists()) do
    for _, name in ipairs(names_of_game()) do
      local entry, fault, line = dat.find(list.text, name.entry)
      if fault then return emu.print_warning(("%s:%d: %s"):format(list.path, line, fault)) end
      if entry then
        local scores, lack = Scores.new(entry)
        if not scores then return emu.print_warning(("%s: %s"):format(list.path, lack)) end
        emu.print_verbose(("hiscore: found %s in %s"):format(name.entry, list.path))
        return Keeper.new(scores, { path = kit.files.path("hiscore", name.file .. ".hi"), delay = entry.delay })
      end
    end
  end
end

function exports.startplugin()
  local settings_path = kit.files.path("hiscore", "plugin.cfg")
  local settings = kit.files.load(settings_path, { only_save_at_exit = "boolean?" }, {})
  local keeper

  kit.game.follow({
    start = function() keeper = find_keeper() end,
    reset = function() return keeper and keeper:reset() end,
    frame = function(seconds) return keeper and keeper:frame(seconds, not settings.only_save_at_exit) end,
    stop = function() return keeper and keeper:save() end,
  })

  local function toggle()
    settings.only_save_at_exit = not settings.only_save_at_exit
    kit.files.save(settings_path, settings)
  end
  local function page()
    local choice = { "Save scores", settings.only_save_at_exit and "On exit" or "When updated", select = toggle }
    choice[settings.only_save_at_exit and "right" or "left"] = toggle
    return { choice, kit.Menu.RULE, { keeper and keeper.path or "hiscore.dat has nothing for this game", style = "off" } }
  end
  kit.Menu.register("Hiscore Support", { page = page })
end

return exports
