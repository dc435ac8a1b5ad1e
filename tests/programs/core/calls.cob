*> Arguments that overlap, are too short, or are kept by address.
program-id. calls.
data division. working-storage section.
01 a. 05 a1 pic x(3) value "abc". 05 a2 pic x(3) value "def".
01 n pic 9(3) value 5.
01 t. 05 e pic 99 occurs 3 value 10.
01 callee pic x(8) value "bump".
procedure division.
    call "both" using a a2 display a
    call "wide" using a1 display a
    call "bump" using n call "bump" using content n call callee using n
    display n
    cancel "bump" call "bump" using n display n
    call "swap" using e(1) e(3) display t
    call "keep" using n move 77 to n call "keep" using omitted
    move "nowhere" to callee
    call callee on exception display "missing" end-call
    display return-code
    stop run.
end program calls.
program-id. both.
data division. linkage section. 01 w pic x(6). 01 p pic x(3).
procedure division using w p.
    move "XYZ" to p display w move "123456" to w display p.
end program both.
program-id. wide.
data division. linkage section. 01 w pic x(5).
procedure division using w. move "wider" to w.
end program wide.
program-id. bump.
data division. working-storage section. 01 step-by pic 9 value 1.
linkage section. 01 v pic 9(3).
procedure division using v. add step-by to v add 1 to step-by exit program.
end program bump.
program-id. swap.
data division. linkage section. 01 l pic 99. 01 r pic 99.
procedure division using l r. add 1 to l add l to r.
end program swap.
program-id. keep.
data division. working-storage section. 01 p pointer.
linkage section. 01 v pic 9(3). 01 old pic 9(3).
procedure division using v.
    if v is omitted set address of old to p display old
    else set p to address of v end-if
    move 0 to return-code.
end program keep.
      *>> options: --format free
      *>> stdout: abcXYZ
      *>> stdout: 456
      *>> stdout: 123456
      *>> stdout: wider6
      *>> stdout: 009
      *>> stdout: 010
      *>> stdout: 111021
      *>> stdout: 077
      *>> stdout: missing
      *>> stdout: +000000000
