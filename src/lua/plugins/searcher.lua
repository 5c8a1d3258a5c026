-- Lets plugins find their files and each other.
local built_in_folder, built_in_sources, search_path = ...

-- Where MAME's plugins leave functions for others.
emu.plugin = {}

for _, folder in ipairs(search_path) do
  package.path = ("%s;%s/?.lua;%s/?/init.lua"):format(package.path, folder, folder)
end

-- Ahead of the search by path, so that a name always means the plugin that was chosen for it, whatever its folder is called.
table.insert(package.searchers, 2, function(name)
  local plugin_name, rest = name:gsub("%.", "/"):match("^([^/]*)/?(.*)$")
  local plugin = manager.plugins[plugin_name]
  if not plugin then return nil end
  local path = ("%s/%s.lua"):format(plugin.directory, rest == "" and "init" or rest)
  local chunk, problem
  if plugin.directory == built_in_folder .. "/" .. plugin_name then
    local source = built_in_sources[path:sub(#built_in_folder + 2)]
    if source then chunk, problem = load(source, "@" .. path) end
  elseif rest == "" or lfs.attributes(path) then
    chunk, problem = loadfile(path)
  end
  if problem then error(problem, 0) end
  return chunk, path
end)
