-- The program goes on looking for an error, so it is given some seconds after it first has none.
local spectrum = require("spectrum")
repeat emu.wait(0.5) until spectrum.text():find("No error")
emu.wait(5)
assert(spectrum.text():find("No error"), spectrum.text())
os.exit(0)
