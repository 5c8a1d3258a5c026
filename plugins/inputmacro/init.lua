-- Plays a sequence of inputs when a key is pressed. The macro files are MAME's.
local kit = require("pluginkit")
local editor_rows = require("inputmacro/editor")
local Player = require("inputmacro/player")

local exports = { name = "inputmacro" }

local BUTTON = { port = "string", mask = "integer", type = "string" }
local STEP = { delay = "integer", duration = "integer", inputs = { BUTTON, least = 1 } }
local SHAPE = {
  { name = "string", binding = "string", earlycancel = "boolean", loop = "integer", steps = { STEP, least = 1 } },
}

local function new_macro(macros)
  local name = #macros == 0 and "New macro" or "New macro " .. #macros + 1
  return { name = name, earlycancel = true, loop = Player.RELEASE, steps = { { delay = 0, duration = 1, inputs = {} } } }
end

function exports.startplugin()
  local path, macros, players, hold

  kit.game.follow({
    start = function()
      path = kit.files.path("inputmacro", emu.romname() .. ".cfg")
      macros, players, hold = kit.files.load(path, SHAPE, {}), {}, kit.inputs.holder()
    end,
    reset = function() players = {} end,
    frame = function()
      local down = {}
      for _, macro in ipairs(macros) do
        players[macro] = players[macro] or Player.new(macro)
        local buttons = players[macro]:advance(kit.inputs.keys_down(macro.binding))
        table.move(buttons, 1, #buttons, #down + 1, down)
      end
      hold(down)
    end,
  })

  local menu
  local function page()
    return menu:list_rows({
      entries = macros,
      noun = "macro",
      row = function(macro) return { macro.name, kit.inputs.keys_name(macro.binding) } end,
      new = function() return new_macro(macros) end,
      editor = function(macro) return editor_rows(menu, macro) end,
      complete = function(macro) return macro.binding and macro.steps[1].inputs[1] end,
    })
  end
  menu = kit.Menu.register("Input Macros", { page = page, changed = function() kit.files.save(path, macros) end })
end

return exports
