-- The machine's buttons and the host's keys, as MAME's plugins name them in their files.
-- A button is `{ port = ":IN0", mask = 1, type = "P1_BUTTON1" }`, and keys are tokens such as "KEYCODE_M".
local inputs = {}

local sequences = {}

local function sequence_of(tokens)
  sequences[tokens] = sequences[tokens] or manager.machine.input:seq_from_tokens(tokens)
  return sequences[tokens]
end

function inputs.keys_down(tokens)
  return manager.machine.input:seq_pressed(sequence_of(tokens))
end

function inputs.keys_name(tokens)
  return manager.machine.input:seq_name(sequence_of(tokens))
end

--- The field that a button stands for, if this machine has it.
function inputs.field(button)
  local port = manager.machine.ioport.ports[button.port]
  return port and port:field(button.mask)
end

function inputs.name(button)
  local field = inputs.field(button)
  return field and field.name or "[not on this machine]"
end

--- Every button that can be pressed and let go, in the order of players and types.
function inputs.buttons()
  local ioport = manager.machine.ioport
  local fields = {}
  for _, port in pairs(ioport.ports) do
    for name, field in pairs(port.fields) do
      local switch = field.type_class == "dipswitch" or field.type_class == "config"
      -- A field is listed a second time, under a name such as "%p A".
      if name == field.name and not (switch or field.toggle or field.is_analog) then table.insert(fields, field) end
    end
  end
  table.sort(fields, function(a, b)
    if a.player ~= b.player then return a.player < b.player end
    if a.type ~= b.type then return a.type < b.type end
    return a.name < b.name
  end)
  local buttons = {}
  for index, field in ipairs(fields) do
    buttons[index] = { port = field.port.tag, mask = field.mask, type = ioport:input_type_to_token(field.type) }
  end
  return buttons
end

--- Makes a function that holds the buttons of a list for a frame, and lets go of those that it held before.
function inputs.holder()
  local held = {}
  return function(buttons)
    for _, field in ipairs(held) do field:clear_value() end
    held = {}
    for _, button in ipairs(buttons) do held[#held + 1] = inputs.field(button) end
    for _, field in ipairs(held) do field:set_value(1) end
  end
end

return inputs
