cpulist
bp 100:audiocpu
wpi 10:audiocpu,1,w
bplist audiocpu
wplist 1
wpclear
ignore audiocpu
ignore
observe
ignore 0
observe 1
next
cpulist
print cpunum
bpclear
bp 38
g
print pc
step
history ,2
focus maincpu
print cpunum
ignore
observe audiocpu
suspend 1
suspend
resume 1
dasm sound.asm,0,40,1,audiocpu
dump sound.dmp,0:audiocpu,20
print audiocpu.w@38
