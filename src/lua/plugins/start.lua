-- Starts one plugin.
local name, directory = ...
local exports = require(name)
if type(exports) ~= "table" or not exports.startplugin then
  error(directory .. "/init.lua does not return a table with startplugin", 0)
end
if exports.set_folder then exports.set_folder(directory) end
exports.startplugin()
