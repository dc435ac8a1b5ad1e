program-id. sample-run.
data division.
working-storage section.
copy screenio.
01 point typedef.
   05 x pic 9 value 1.
      88 is-near value 1 2.
   05 tags pic x occurs 2 value "t".
01 here usage point.
01 segment-line.
   05 ends type to point occurs 2.
01 weight pic 99v9 value 2.5.
01 twin same as weight.
01 caption.
   05 value "Total".
   05 wide pic n(2) value n"ab".
01 raw pic x(8) value low-values.
   88 is-unset value null.
01 block-address pointer.
linkage section.
01 block-text pic x(3).
procedure division.
    display here segment-line twin caption "|" function length(wide)
    if is-near of ends(2) and is-unset display space & "x" cob-scr-f10 cob-color-red end-if
    allocate 3 characters initialized to all "*" returning block-address
    set address of block-text to block-address
    display block-text
    perform until exit perform finish end-perform.
finish.
    stop run.
      *>> stdout: 1tt1tt1tt02.5Totalab  |2
      *>> stdout:  x10104
      *>> stdout: ***
