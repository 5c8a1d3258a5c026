-- Game Genie and Action Replay codes, kept for each game.
local kit = require("pluginkit")
local codes = require("cheat/codes")
local Patches = require("cheat/patches")

local exports = { name = "cheat" }

local SHAPE = { format = "integer", cheats = { { name = "string?", code = "string", enabled = "boolean" } } }

local function decode(cheat)
  return codes.decode(cheat.code, emu.romname())
end

local function enabled_codes(cheats)
  local all = {}
  for _, cheat in ipairs(cheats) do
    for _, code in ipairs(cheat.enabled and decode(cheat) or {}) do table.insert(all, code) end
  end
  return all
end

local function list_row(cheat)
  local row = { cheat.name or cheat.code, not decode(cheat) and "Bad code" or cheat.enabled and "On" or "Off" }
  row[cheat.enabled and "left" or "right"] = function() cheat.enabled = not cheat.enabled end
  return row
end

local function editor_rows(menu, cheat)
  local fault = cheat.code and select(2, decode(cheat))
  return {
    menu:text_row("Code", { object = cheat, key = "code" }),
    menu:text_row("Name", { object = cheat, key = "name" }),
    { fault or "Join several codes with +", style = "off" },
  }
end

function exports.startplugin()
  local path, stored, patches

  kit.game.follow({
    start = function()
      path = kit.files.path("cheat", kit.game.name() .. ".cfg")
      stored = kit.files.load(path, SHAPE, { format = 1, cheats = {} })
      for _, cheat in ipairs(stored.cheats) do
        local _, fault = decode(cheat)
        if fault then emu.print_warning(("%s: %s"):format(path, fault)) end
      end
      patches = Patches.new(enabled_codes(stored.cheats))
    end,
    frame = function() patches:poke() end,
    stop = function() patches:remove() end,
  })

  local menu
  local function page()
    return menu:list_rows({
      entries = stored.cheats,
      noun = "cheat",
      row = list_row,
      new = function() return { enabled = true } end,
      editor = function(cheat) return editor_rows(menu, cheat) end,
      complete = function(cheat) return cheat.code and decode(cheat) end,
    })
  end
  local function changed()
    patches:remove()
    patches = Patches.new(enabled_codes(stored.cheats))
    kit.files.save(path, stored)
  end
  menu = kit.Menu.register("Cheats", { page = page, changed = changed })
end

return exports
