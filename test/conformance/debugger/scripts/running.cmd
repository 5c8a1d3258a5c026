trace loops.tr
g 800e
trackmem
bp 8012,x==2
bp 8012,x==2,{printf "second"}
g
printf "%X %X",pc,x
bpclear
gbt
print pc
gbf
print pc
over
print pc
over 3
step 2
gni 3
step 3
print pc
out
print pc
out
history ,8
pcatmem 300
pcatmem 301
wp 10,1,w
g
printf "%X %X %X %X",pc,wpaddr,wpdata,wpsize
wpclear
wp 200,4,w,1,{printf "w %04X %02X pc=%04X",wpaddr,wpdata,pc; g}
wp 10,1,r,pc==8040,{printf "read"}
g
print pc
wpclear
bp 8034,1,{printf "passing";g}
bp 801b,1,{step}
g
print pc
bpclear
temp0=0; rp {(temp0 += pc==8042) == 3}
g
print b@10
rpclear
bp 8045
step
step 3
bp 8012
step 20
bpclear
g 800e
gbt {pc != 8016}; bp 8018
bpclear
traceover over.tr,,noloop,{tracelog "A=%02X X=%02X ",a,x}
step 30
trace >>symbols.tr,0,noloop|logerror,{tracesym a,pc,sp,curpc}
step 2
logerror "logged %d\n",5
step
trace off
trace x.tr,,foo
trace x.tr,,,{foo}
trace x.tr,5
trace missing/x.tr
tracesym foo
gni 201
gvblank
gint
print pc
gtime #200
bp 8000
softreset
g
