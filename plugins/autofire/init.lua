-- Presses a button again and again while a key is held. The settings file is MAME's.
local kit = require("pluginkit")

local exports = { name = "autofire" }

local SHAPE = {
  { port = "string", mask = "integer", type = "string", key = "string", on_frames = "integer", off_frames = "integer" },
}

local function period(button)
  return math.max(1, button.on_frames + button.off_frames)
end

local function list_row(button)
  local rate = manager.machine.screens:at(1).refresh / period(button)
  return { ("%s [%.1f Hz]"):format(kit.inputs.name(button), rate), kit.inputs.keys_name(button.key) }
end

local function editor_rows(menu, button)
  local function choose_input()
    menu:ask_button(function(chosen) button.port, button.mask, button.type = chosen.port, chosen.mask, chosen.type end)
  end
  return {
    { "Input", button.port and kit.inputs.name(button) or "[not set]", select = choose_input },
    menu:keys_row("Hotkey", { object = button, key = "key" }),
    menu.number_row("On frames", { object = button, key = "on_frames", least = 1 }),
    menu.number_row("Off frames", { object = button, key = "off_frames", least = 1 }),
  }
end

function exports.startplugin()
  local path, buttons, hold
  -- For each button whose key is down, the frames since it went down.
  local frames = {}

  kit.game.follow({
    start = function()
      path = kit.files.path("autofire", emu.romname() .. ".cfg")
      buttons, hold = kit.files.load(path, SHAPE, {}), kit.inputs.holder()
    end,
    frame = function()
      local down = {}
      for _, button in ipairs(buttons) do
        frames[button] = kit.inputs.keys_down(button.key) and (frames[button] or -1) + 1 or nil
        if frames[button] and frames[button] % period(button) < button.on_frames then table.insert(down, button) end
      end
      hold(down)
    end,
  })

  local menu
  local function page()
    return menu:list_rows({
      entries = buttons,
      noun = "autofire button",
      row = list_row,
      new = function() return { on_frames = 1, off_frames = 1 } end,
      editor = function(button) return editor_rows(menu, button) end,
      complete = function(button) return button.port and button.key end,
    })
  end
  menu = kit.Menu.register("Autofire", { page = page, changed = function() kit.files.save(path, buttons) end })
end

return exports
