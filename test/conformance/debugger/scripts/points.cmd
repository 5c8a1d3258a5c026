bp 1234
bp 1235,a==1
bp 1236,a == 1,{printf "x" ; g}
bp 1237,,g
bp 1238,1,{foo}
bp 1238,foo
bp 1238,{a==2}
bp 12345
bp 1234:maincpu
bp 1234:ppu
bp 1234:foo
bp 1,2,3,4
bpdisable 2,3,77
bpenable 3
bplist
bpclear 1
bpclear 1
bpdisable
bplist 0
bpenable
bpclear
bplist
wp 0,10,w
wp 10,1,r,wpdata==1
wp 20,2,rw,1,{g}
wp 20,2,WR
wp 20,2,x
wp 20,0,w
wp fff0,100,w
wpi 0,1,w
wpdisable 2
wplist
wpclear 1,55
wpenable 2
wpclear
wplist
rp {a==1}
rp {a==2},{g}
rpdisable 2,55
rplist
rpenable 2
rpclear 1
rpclear
rplist
ep 2
ep 3,a==1,{g}
ep 1f,a==1
epdisable 2,55
eplist
epenable
epclear 1
epclear
eplist
ignore
observe
ignore 0
observe 0
focus 0
suspend
suspend 0
resume 0
