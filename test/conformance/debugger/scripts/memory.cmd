dasm all.asm,8000,a0
dasm wrap.asm,fffa,6,0
dump a.dmp,8000,25
dump b.dmp,8001,25,2
dump c.dmp,8000,24,4,0
dump d.dmp,8078,20,8,true,8
dump empty.dmp,10,0
dump e.dmp,8000,20,3
dump e.dmp,8000,20,4,1,6
dump missing/x,0,10
dumpd x,0,10
strdump s.dmp,8080,16
strdump t.dmp,8080,14,20
strdump u.dmp,8080,14,220
save a.bin,8080,10
fill 100,40,0
load a.bin,100
load a.bin,118,4
load no.bin,100
fill 120,13,1,2,"ab",w.1234,5
dump f.dmp,100,40
find 100,40,"ab"
find 100,40,1,?,"a"
find 100,40,w.1234
find 8000,100,"SCORE",0
find 100,20,77,77
find 100,20,foo
fill 0,4,?
saver r.bin,80,10,:nes_slot:cart:prg_rom
saver x,0,10,foo
saver x,1000000,10,:nes_slot:cart:prg_rom
loadr r.bin,100,4,:nes_slot:cart:prg_rom
print d@8100
comadd 8000,hello <world> & "you"
comadd 8003,second
comadd 8005,
comadd 8006,third
comdelete 8003
comsave
commit 800e,fourth
comlist
dasm comments.asm,8000,12
cheatlist
cheatundo
cheatnext all
cheatrange 0,10
cheatinit ub,0,800
cheatinit xb
cheatinit ux
cheatinit uwx
cheatinit ub,8000,10
cheatinit sws,100,6
cheatlist
cheatinit ub,100,10
cheatrange 120,10
b@101 -= 3
b@121 += 1
cheatnext foo
cheatnext -,3
cheatlist cheats.xml
cheatundo
cheatundo
cheatnextf ne
cheatnext gt,10
images
mount foo,bar
trackpc
trackpc 0
snap
snap foo
statesave foo
