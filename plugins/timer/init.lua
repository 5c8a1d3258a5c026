-- Counts how often and for how long each game has been played.
local kit = require("pluginkit")

local exports = { name = "timer" }

local SHAPE = {
  format = "integer",
  games = { { name = "string", plays = "integer", real_seconds = "integer", emulated_seconds = "integer" } },
}

-- Gives the file's content, and this game's record in it.
local function load(path)
  local records = kit.files.load(path, SHAPE, { format = 1, games = {} })
  local name = kit.game.name()
  for _, record in ipairs(records.games) do
    if record.name == name then return records, record end
  end
  table.insert(records.games, { name = name, plays = 0, real_seconds = 0, emulated_seconds = 0 })
  return records, records.games[#records.games]
end

local function time_row(label, seconds)
  return { label, ("%d:%02d:%02d"):format(seconds // 3600, seconds // 60 % 60, seconds % 60), style = "off" }
end

function exports.startplugin()
  local path = kit.files.path("timer", "timer.json")
  local earlier, started_at, emulated

  local function this_run()
    return os.time() - started_at, math.floor(emulated + 0.5)
  end

  kit.game.follow({
    start = function()
      earlier, started_at, emulated = select(2, load(path)), os.time(), 0
    end,
    frame = function(seconds) emulated = emulated + seconds end,
    stop = function()
      -- Read again, because another game may have been played meanwhile.
      local records, record = load(path)
      local real_seconds, emulated_seconds = this_run()
      record.plays = record.plays + 1
      record.real_seconds = record.real_seconds + real_seconds
      record.emulated_seconds = record.emulated_seconds + emulated_seconds
      kit.files.save(path, records)
    end,
  })

  local function page()
    local real_seconds, emulated_seconds = this_run()
    return {
      { "Wall clock", style = "heading" },
      time_row("This time", real_seconds),
      time_row("In all", earlier.real_seconds + real_seconds),
      { "Emulated time", style = "heading" },
      time_row("This time", emulated_seconds),
      time_row("In all", earlier.emulated_seconds + emulated_seconds),
      kit.Menu.RULE,
      { "Times played", earlier.plays + 1, style = "off" },
    }
  end
  kit.Menu.register("Timer", { page = page, flags = "idle" })
end

return exports
