-- The rows that edit one macro.
local kit = require("pluginkit")
local Player = require("inputmacro/player")

local function append(rows, more)
  table.move(more, 1, #more, #rows + 1, rows)
end

local function on_release_row(macro)
  local function toggle() macro.earlycancel = not macro.earlycancel end
  local row = { "On release", macro.earlycancel and "Stop immediately" or "Complete macro", select = toggle }
  row[macro.earlycancel and "right" or "left"] = toggle
  return row
end

local function when_held_row(macro)
  local loop, last = macro.loop, #macro.steps
  local function set_to(value)
    return function() macro.loop = value end
  end
  return {
    "When held",
    loop > 0 and "Loop to step " .. loop or loop == Player.PROLONG and "Prolong step " .. last or "Release",
    left = loop > Player.RELEASE and set_to(loop - 1),
    right = loop < last and set_to(loop + 1),
    clear = set_to(Player.RELEASE),
  }
end

local function input_rows(menu, inputs)
  local function choose(index)
    return function() menu:ask_button(function(button) inputs[index] = button end) end
  end
  if #inputs == 0 then return { { "Input 1", "[not set]", select = choose(1) } } end
  local rows = {}
  for index, button in ipairs(inputs) do
    local delete = #inputs > 1 and function() table.remove(inputs, index) end
    rows[index] = { "Input " .. index, kit.inputs.name(button), select = choose(index), clear = delete }
  end
  table.insert(rows, { "Add input", select = choose(#inputs + 1) })
  return rows
end

local function step_rows(menu, macro, index)
  local step = macro.steps[index]
  local rows = {
    { "Step " .. index, style = "heading" },
    menu.number_row("Delay (frames)", { object = step, key = "delay", least = 0 }),
    menu.number_row("Duration (frames)", { object = step, key = "duration", least = 1 }),
  }
  append(rows, input_rows(menu, step.inputs))
  local function delete()
    table.remove(macro.steps, index)
    macro.loop = math.min(macro.loop > index and macro.loop - 1 or macro.loop, #macro.steps)
  end
  if #macro.steps > 1 then table.insert(rows, { "Delete step", select = delete }) end
  return rows
end

-- For each macro, how many of its steps are to come after the next new one.
local steps_after = setmetatable({}, { __mode = "k" })

local function add_step_row(menu, macro)
  local after = math.min(steps_after[macro] or 0, #macro.steps)
  local position = #macro.steps + 1 - after
  local function add(button)
    table.insert(macro.steps, position, { delay = 0, duration = 1, inputs = { button } })
    -- A loop goes on to the same step as before.
    if macro.loop >= position then macro.loop = macro.loop + 1 end
  end
  return {
    "Add step at position",
    position,
    left = position > 1 and function() steps_after[macro] = after + 1 end,
    right = after > 0 and function() steps_after[macro] = after - 1 end,
    select = function() menu:ask_button(add) end,
  }
end

return function(menu, macro)
  local rows = {
    menu:text_row("Name", { object = macro, key = "name" }),
    menu:keys_row("Activation sequence", { object = macro, key = "binding" }),
    on_release_row(macro),
    when_held_row(macro),
  }
  for index in ipairs(macro.steps) do append(rows, step_rows(menu, macro, index)) end
  if macro.steps[1].inputs[1] then append(rows, { menu.RULE, add_step_row(menu, macro) }) end
  return rows
end
