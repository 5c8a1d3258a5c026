-- Points and commands, with -debug.
local debugger, debug = machine.debugger, cpu.debug
say(debugger.execution_state, debugger.visible_cpu.tag)
say(debug:bpset(0x1234, "", ""), debug:bpset(0x1236, "pc == 1", 'printf "x";g'), debug:bpdisable(1), debug:bpdisable(9))
for _, index in ipairs(sorted(debug:bplist())) do
  local point = debug:bplist()[index]
  say(point.index, point.enabled, point.address, point.condition, point.action)
end
say(debug:bpenable(), debug:bplist()[1].enabled, debug:bpclear(2), debug:bplist()[2])
say(debug:wpset(memory, "rw", RAM, 2, "wpdata == 3", ""))
local point = debug:wplist(memory)[1]
say(point.index, point.enabled, point.type, point.address, point.length, point.condition, point.action)
say(debug:wpdisable(1), point.enabled, debug:wpclear(), next(debug:wplist(memory)))
debugger:command("print 6 * 7")
say(debugger.consolelog[#debugger.consolelog])
debugger:command('logerror "wrong %d\\n", 9')
say(debugger.errorlog[#debugger.errorlog])
machine:exit()
