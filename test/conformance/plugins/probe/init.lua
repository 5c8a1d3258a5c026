-- Starts the plugin that $PLUGIN names, and gives an autoboot script the global `probe` to work it with.
local exports = { name = "probe" }

-- Stands for what `find` gives, but for the members of `overrides`.
local function stand_in(find, overrides)
  return setmetatable(overrides, {
    __index = function(_, key)
      local object = find()
      local member = object[key]
      return type(member) == "function" and function(_, ...) return member(object, ...) end or member
    end,
  })
end

function exports.startplugin()
  local real, held, handle, populate = manager, false, nil, nil
  local function nothing() end
  local input = stand_in(function() return real.machine.input end, {
    seq_pressed = function() return held end,
    switch_sequence_poller = function()
      local sequence = real.machine.input:seq_from_tokens("KEYCODE_M")
      return { start = nothing, poll = function() return true end, valid = true, modified = true, sequence = sequence }
    end,
  })
  local machine = stand_in(function() return real.machine end, { input = input })
  manager = stand_in(function() return real end, { machine = machine })
  emu.register_menu = function(...) handle, populate = ... end

  probe = {}

  -- The number and the value of the last row whose text begins so.
  local function find(text)
    local rows = populate()
    for index = #rows, 1, -1 do
      if rows[index][1]:sub(1, #text) == text and rows[index][3] ~= "off" then return index, rows[index][2] end
    end
    error("no row " .. text)
  end

  function probe.value(text)
    return (select(2, find(text)))
  end

  -- Sends an event to a row, and then lets the menu be drawn and idle.
  function probe.send(text, event)
    local index = find(text)
    handle(index, event)
    populate()
    handle(index, "")
  end

  -- Holds the keys in the frames that have a `#`, and prints what the first pad reads in each.
  function probe.trace(keys)
    local pad, values = real.machine.ioport.ports[":ctrl1:joypad:JOYPAD"], {}
    emu.register_frame_done(function()
      values[#values + 1] = ("%x"):format(pad:read())
      held = keys:sub(#values, #values) == "#"
      if #values == #keys then print("result " .. table.concat(values)) end
    end)
  end

  local name = os.getenv("PLUGIN")
  local plugin = require(name)
  if plugin.set_folder then plugin.set_folder(real.plugins[name].directory) end
  plugin.startplugin()
end

return exports
