-- Starts the debugger's GDB stub, on the port of MAME's plugin unless -debugger_port names another.
local exports = { name = "gdbstub" }

local PORT = 2159

function exports.startplugin()
  local options = manager.options.entries
  options.debugger:value("gdbstub")
  if options.debugger_port:value() == tonumber(options.debugger_port:default_value()) then
    options.debugger_port:value(PORT)
  end
end

return exports
