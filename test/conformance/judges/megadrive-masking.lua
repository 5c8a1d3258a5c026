local results = require("results")
local screen = manager.machine.screens:at(1)
local GREEN, RED = 0x00ff00, 0xff0000

-- Each of the nine results is a patch at the right of its row: green and white for a pass.
local function judge()
  for test = 0, 8 do
    local colors = {}
    for y = 48 + 8 * test, 55 + 8 * test do
      for x = 216, 247 do colors[screen:pixel(x, y) & 0xffffff] = true end
    end
    results.add(screen.width .. " pixels, test " .. test + 1, colors[GREEN] and not colors[RED])
  end
end

-- Start changes the width in between.
emu.wait(1)
judge()
emu.wait(1.5)
judge()
results.finish()
