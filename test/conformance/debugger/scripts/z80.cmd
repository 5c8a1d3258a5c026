g 100
dasm code.asm,100,24
trace run.tr
wpi 7f,1,w
wp c100,2,w
wplist
g
g
g
wpclear
step
out
print pc
wp dc:io,1,r,1,{printf "%X",wpaddr;g}
over 4
history ,6
trace off
dump vram.dmp,0:sms_vdp:videoram,20
