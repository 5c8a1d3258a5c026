-- The running game: its name, and the events of its life.
local game = {}

-- A longer step of the machine's clock is a loaded state, and no time that was played.
local LONGEST_FRAME = 0.5

--- The cartridge's or tape's file name without its extension, if there is one. It is safe as part of a path.
function game.software()
  for _, image in pairs(manager.machine.images) do
    if image.exists then
      return (image.filename:match("[^/]*$"):gsub("%.gz$", ""):gsub("%.%w+$", ""):gsub("[%c\\]", "_"))
    end
  end
end

--- A name for this game's files: `pacman`, or `nes_demo`.
function game.name()
  local software = game.software()
  return emu.romname() .. (software and "_" .. software or "")
end

--- Calls those that are given of `start()` once for each machine, `reset()`, `frame(seconds)` and `stop()`.
function game.follow(handlers)
  local running, clock = false, 0
  local function call(name, ...)
    if handlers[name] then handlers[name](...) end
  end

  -- This event comes with every reset too.
  emu.register_start(function()
    local event = running and "reset" or "start"
    running, clock = true, emu.time()
    call(event)
  end)
  emu.register_frame(function()
    if not running then return end
    local elapsed = emu.time() - clock
    clock = emu.time()
    -- It also comes while the machine stands.
    if elapsed ~= 0 then call("frame", elapsed > 0 and elapsed < LONGEST_FRAME and elapsed or 0) end
  end)
  emu.register_stop(function()
    if running then call("stop") end
    running = false
  end)
end

return game
