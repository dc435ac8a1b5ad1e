*> Slack bytes, RENAMES, variable tables and INITIALIZE.
program-id. layout.
data division. working-storage section.
01 r. 05 a pic x(3) value "aaa".
   05 t occurs 2. 10 b pic x value "b". 10 c pic s9(9) comp sync.
      10 d pic x value "d".
01 v. 05 v1 pic x(4) value "1234". 05 v2 pic x(4) value "5678".
   05 v3 redefines v2. 10 v4 pic x. 10 v5 pic 99. 10 v6 pic x.
66 middle renames v1 thru v4.
66 inner renames v5.
01 o. 05 n pic 9 value 2. 05 e pic x occurs 0 to 5 depending n.
01 i. 05 i1 pic x(2) value "ab". 05 filler pic x value "/".
   05 i2 pic 99 value 42. 05 i3 pic z9.
procedure division.
    display length of r " " length of t " " r(11:2)
    display middle " " inner add 1 to inner display v
    move "4abcdefg" to o display o " " function length(o)
    move 5 to n display o
    initialize i display i "|"
    initialize i all to value display i "|"
    initialize i replacing numeric by 7 display i "|"
    initialize i with filler display i "|".
      *>> options: --format free
      *>> stdout: 19 8 db
      *>> stdout: 12345 67
      *>> stdout: 12345688
      *>> stdout: 4abcd 000000005
      *>> stdout: 5abcde
      *>> stdout:   /00 0|
      *>> stdout: ab/42 0|
      *>> stdout: ab/07 0|
      *>> stdout:    00 0|
