local spectrum = require("spectrum")
while not spectrum.text():find("Result") do
  -- It asks before it scrolls, but a key that is down while it reads the ports would fail it.
  if spectrum.text():lower():find("scroll%?") then spectrum.press_enter() end
  emu.wait(1)
end
emu.wait(0.2)
assert(spectrum.text():find("all tests passed"), spectrum.text())
os.exit(0)
