print pc
print 1+
print (1
print 1)
print (1}
print {1
print "abc
print foo
print 0b10
print 0b12
print 0B10+0X10+0O10+#10+$10
print #1a
print 0o9
print $g
print 0xg
print 12345678123456789
print 1/0
print 1%0
print 1 2
print 1 + * 2
print ()
print "abc"
print 'ab'
print 'a''b'
print 'a
print 1?2
print [1]
print 1.5
print -1
print 1<<40
print 2>>41
print 3 - -1
print (5 & 6 == 6) + (1 << 2 + 1) + (1 | 2 ^ 3 & 4) * 100
print (1 < 2 < 3) + (-1 > 0) + (0 || 2 && 3)
print 5 mod 3 plus 1 lshift 4 band ff bor 100 bxor 1
print (1 lt 2) and (2 ge 2) and (1 ne 2) or not 0
print {1,2}
print (1,2)
print min(3,2) + max(3,-2)
print min(1)
print min(1,2,3)
print min
print a(1)
print if(0,1,2)
print abs(-5)
print bit(ff0,4,8)
print s8(80)
print s16(18000)
print s32(7fffffff)
print q@8000
print w@fffc+1
print lpd@8000
print rb@8000
print maincpu.pb@8000
print program.w@8000
print :maincpu:program.w!8000
print nes_slot:cart:prg_rom.mw@0
print nes_slot:cart:prg_rom.mb@100000
print xb@0
print ib@0
print mb@0
print db@0
print zz.b@0
a=1ff
print a
a++ ; x = a + 5
temp0 = temp1 = 7
temp0 <<= 4
do temp1 *= temp0--
d@100 = 11223344
do w@101 += 101
printf "%X %X %X %X %08X",a,x,temp0,temp1,d@100
printf "%d %5d|%05d|%x|%4X|%04x|%o|%c|%%|%s|%-4d|\t\\\q",#10,#10,#10,ab,ab,ab,9,41,1,2
printf "%d %d %05d %x",ffffffff,100000005,-5,-1
printf "%d %d",1
printf "a\n\nb\n"
printf "a;b,c"
printf ""
printf "%d",foo
print 1;foo;print 2
print 1/0;print 2
  PRINT   A  // a comment
print
b
pri 1
bpc
a+1
do
do 1,2
symlist foo
symlist 9
symlist ppu
cpulist
