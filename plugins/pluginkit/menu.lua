-- Pages of rows that act for themselves, over `emu.register_menu`.
--
-- A page is a function that gives its rows. A row is `{ label, value }`, with a function for each event that it takes:
-- `select`, `left`, `right` and `clear`. Its `style` is "heading" or "off" if it cannot be chosen.
local inputs = require("pluginkit/inputs")

local Menu = {}
Menu.__index = Menu

Menu.RULE = { "---", style = "off" }

local BACKSPACE = 8
local LONGEST_TEXT = 200
local NOT_SET = "[not set]"

--- Adds a menu to Plugin Options. `changed` is called after each event that a row has taken.
function Menu.register(title, options)
  local self = setmetatable({ pages = { { rows = options.page } }, changed = options.changed }, Menu)
  self.flags = options.flags
  emu.register_menu(function(index, event)
    local used = self:handle(index, event)
    if used and self.changed and event ~= "" then self.changed() end
    return used
  end, function() return self:populate() end, title)
  emu.register_stop(function() self.pages, self.editor = { self.pages[1] }, nil end)
  return self
end

function Menu:push(rows)
  table.insert(self.pages, { rows = rows, selected = 1 })
end

function Menu:pop()
  table.remove(self.pages)
end

function Menu:populate()
  local page, editor = self.pages[#self.pages], self.editor
  local items = {}
  self.rows = page.rows()
  for index, row in ipairs(self.rows) do
    local value = editor and index == page.selected and editor.value() or row[2] or ""
    items[index] = { row[1], tostring(value), row.style or (row.left and "l" or "") .. (row.right and "r" or "") }
  end
  return items, page.selected, editor and editor.flags or self.flags
end

function Menu:handle(index, event)
  -- Unused, these come again as the brackets that were typed.
  if event == "prevgroup" or event == "nextgroup" then return false end
  if self.editor then
    if self.editor.handle(event) then self.editor = nil end
    return true
  end
  local page, row = self.pages[#self.pages], self.rows[index]
  page.selected = index
  if event == "cancel" and #self.pages > 1 then
    self:pop()
  elseif row and row[event] then
    row[event]()
  else
    return event == ""
  end
  return true
end

--- A row for a whole number of at least `least`, which clearing sets it to.
function Menu.number_row(label, field)
  local object, key, least = field.object, field.key, field.least
  local function set_to(value)
    return function() object[key] = value end
  end
  local value = object[key]
  return { label, value, left = value > least and set_to(value - 1), right = set_to(value + 1), clear = set_to(least) }
end

--- A row for a line of text: select edits it, and clear begins it anew.
function Menu:text_row(label, field)
  local function edit(text)
    local function handle(event)
      local code = math.tointeger(tonumber(event))
      if event == "select" and text ~= "" then field.object[field.key] = text end
      if event == "clear" then text = "" end
      if code == BACKSPACE then text = text:sub(1, (utf8.offset(text, -1) or 1) - 1) end
      if code and code >= 32 and #text < LONGEST_TEXT then text = text .. utf8.char(code) end
      return event == "select" or event == "cancel"
    end
    self.editor = { handle = handle, value = function() return text .. "_" end }
  end
  local text = field.object[field.key]
  return { label, text or NOT_SET, select = function() edit(text or "") end, clear = function() edit("") end }
end

--- A row for the keys that set something off.
function Menu:keys_row(label, field)
  local input = manager.machine.input
  local function ask()
    local poller = input:switch_sequence_poller()
    poller:start()
    local function handle()
      local done = poller:poll()
      local tokens = input:seq_to_tokens(poller.sequence)
      if tokens:find("KEYCODE_ESC") then return true end
      if done and poller.valid then
        field.object[field.key] = tokens
        if self.changed then self.changed() end
      end
      return done
    end
    local function value()
      return poller.modified and input:seq_name(poller.sequence) or "Press the keys, or Esc"
    end
    self.editor = { handle = handle, value = value, flags = "nokeys,idle" }
  end
  local tokens = field.object[field.key]
  return { label, tokens and inputs.keys_name(tokens) or NOT_SET, select = ask }
end

--- Opens a list of the machine's buttons, and hands over the one that is chosen.
function Menu:ask_button(take)
  local rows = { { "Set Input", style = "heading" } }
  for _, button in ipairs(inputs.buttons()) do
    local function choose()
      self:pop()
      take(button)
    end
    table.insert(rows, { inputs.name(button), select = choose })
  end
  self:push(function() return rows end)
end

--- The rows of a list whose entries can be added, edited and deleted. The options are its `entries` and
--- * `noun`: what an entry is called;
--- * `row(entry)`: its row in the list;
--- * `new()`: an entry to begin from;
--- * `editor(entry)`: the rows that change it;
--- * `complete(entry)`: whether a new one is fit to be created.
function Menu:list_rows(options)
  local entries = options.entries
  local function edit(entry, is_new)
    self:push(function()
      local rows = options.editor(entry)
      local creates = is_new and options.complete(entry)
      local function leave()
        if creates then table.insert(entries, entry) end
        self:pop()
      end
      table.insert(rows, Menu.RULE)
      table.insert(rows, { creates and "Create" or is_new and "Cancel" or "Done", select = leave })
      return rows
    end)
  end

  local rows = {}
  for index, entry in ipairs(entries) do
    rows[index] = options.row(entry)
    rows[index].select = function() edit(entry) end
    rows[index].clear = function() table.remove(entries, index) end
  end
  table.insert(rows, { #entries > 0 and "Del deletes the chosen one" or "None yet", style = "off" })
  table.insert(rows, Menu.RULE)
  table.insert(rows, { "Add " .. options.noun, select = function() edit(options.new(), true) end })
  return rows
end

return Menu
