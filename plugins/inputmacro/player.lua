-- Takes a macro through its steps, a frame at a time.
local Player = {}
Player.__index = Player

-- A macro's `loop` says what happens when its keys are still down after the last step: one of these, or the step to go to.
Player.RELEASE = -1
Player.PROLONG = 0

local NOTHING = {}

function Player.new(macro)
  return setmetatable({ macro = macro }, Player)
end

--- Gives the buttons to hold in the coming frame. `held` is whether the macro's keys are down.
function Player:advance(held)
  local macro, steps = self.macro, self.macro.steps
  local step = steps[self.step]
  if not step then
    if not held then return NOTHING end
    self.step, self.frame = 1, 0
  elseif macro.earlycancel and not held then
    self.step = nil
    return NOTHING
  elseif self.frame + 1 < step.delay + step.duration then
    self.frame = self.frame + 1
  elseif self.step < #steps then
    self.step, self.frame = self.step + 1, 0
  elseif not held then
    self.step = nil
    return NOTHING
  elseif steps[macro.loop] then
    self.step, self.frame = macro.loop, 0
  else
    return macro.loop == Player.PROLONG and step.inputs or NOTHING
  end
  step = steps[self.step]
  return self.frame >= step.delay and step.inputs or NOTHING
end

return Player
