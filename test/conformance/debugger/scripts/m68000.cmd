cpulist
dasm code.asm,200,50
dump a.dmp,200,24
dump b.dmp,201,23,1
dump c.dmp,201,23,2
dump d.dmp,200,22,4
save a.bin,201,5
find 200,100,w.4e71
find 200,100,4e71
fill ff1000,8,12,b.34
load a.bin,ff1001
print q@ff1000; print w@201
bp 1000
bp 100:genesis_snd_z80
wpi 10:genesis_snd_z80,1,w
wp ff0000,4,rw
bplist
wplist
bpclear
trace run.tr
g
g
g
g
g
g
wpclear
gex
print pc
out
print pc
ep 22
g
print pc
gex 23
out
step
out
history ,6
trace off
gint
ep 1e,1,{printf "again"}
g
cheatinit uw,ff0000,4
cheatlist
