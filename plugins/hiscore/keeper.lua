-- Puts a game's saved scores back once it is ready for them, and from then on saves them.
local files = require("pluginkit").files

local Keeper = {}
Keeper.__index = Keeper

-- In seconds. A score that is counting up is not written at every step.
local SAVE_DELAY = 3
-- A reset leaves memory looking ready. A game that sets its scores up again has done so by then.
local RESET_PATIENCE = 5

local function read_saved(path, size)
  if not files.exists(path) then return nil end
  local file, fault = io.open(path, "rb")
  if not file then return files.keep(path, "cannot read " .. fault) end
  local bytes, problem = file:read(size + 1)
  file:close()
  if problem then return files.keep(path, ("cannot read %s: %s"):format(path, problem)) end
  if bytes and #bytes == size then return bytes end
  files.keep(path, ("cannot use %s: hiscore.dat gives this game's scores %d bytes"):format(path, size))
end

function Keeper.new(scores, options)
  local self = setmetatable({ scores = scores, path = options.path, delay = options.delay, age = 0 }, Keeper)
  -- `latest` is the scores as last seen, and `saved` what needs no saving: the file's, or the game's own first ones.
  self.saved = read_saved(self.path, scores.size)
  self.latest = self.saved
  scores:prefill()
  return self
end

function Keeper:save()
  if self.latest ~= self.saved then files.write(self.path, self.latest) end
  self.saved, self.changed_at = self.latest, nil
end

function Keeper:reset()
  self.stale, self.restored, self.age = self.restored or self.stale, false, 0
  self.changed_at = self.changed_at and 0
  self.scores:prefill()
end

function Keeper:is_time_to_restore()
  local ready = self.scores:ready()
  if self.age < RESET_PATIENCE then
    self.stale = self.stale and ready
    return ready and not self.stale and self.age >= self.delay
  end
  return self.age >= self.delay and (ready or self.scores:read() == self.latest)
end

--- Called after each frame. `saving` is whether changes are written as they come.
function Keeper:frame(seconds, saving)
  self.age = self.age + seconds
  if self.restored then
    self.latest = self.scores:read()
  elseif self:is_time_to_restore() then
    if self.latest then self.scores:write(self.latest) end
    self.restored, self.latest = true, self.scores:read()
    self.saved = self.saved or self.latest
  end
  if self.latest == self.saved or not saving then return end
  self.changed_at = self.changed_at or self.age
  if self.age - self.changed_at >= SAVE_DELAY then self:save() end
end

return Keeper
