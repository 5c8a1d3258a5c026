-- A template. Copy this folder into one on -pluginspath, and give it a new name there and in plugin.json.
local exports = { name = "dummy" }

-- A notifier lasts only as long as something holds its subscription.
local subscriptions = {}

--- Called once, before the first machine starts.
function exports.startplugin()
  local count = 0

  subscriptions.reset = emu.add_machine_reset_notifier(function()
    emu.print_verbose("dummy: starting " .. emu.gamename())
  end)
  subscriptions.stop = emu.add_machine_stop_notifier(function()
    emu.print_verbose("dummy: stopping " .. emu.gamename())
  end)

  -- Each row is its text, its value and its flags.
  local function populate()
    return {
      { _p("plugin-dummy", "System"), emu.romname(), "off" },
      { _p("plugin-dummy", "Count"), tostring(count), count > 0 and "lr" or "r" },
    }
  end

  -- Returns whether the rows have changed.
  local function handle(row, event)
    local step = row == 2 and ({ left = -1, right = 1 })[event]
    if not step then return false end
    count = math.max(0, count + step)
    return true
  end

  emu.register_menu(handle, populate, _p("plugin-dummy", "Dummy"))
end

return exports
