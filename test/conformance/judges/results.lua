-- For a program that is many tests in one. rom-suite.ts counts the lines that this prints.
local results = {}
local lines, failed = {}, false

function results.add(name, passed)
  lines[#lines + 1] = (passed and "ok - " or "not ok - ") .. name
  failed = failed or not passed
end

function results.finish()
  print(table.concat(lines, "\n"))
  os.exit(failed and 1 or 0)
end

return results
