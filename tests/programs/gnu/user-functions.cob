function-id. factorial-of.
data division.
local-storage section.
01 smaller pic 99.
linkage section.
01 n pic 99.
01 product pic 9(8).
procedure division using n returning product.
    move 7 to return-code
    if n < 2 move 1 to product exit function end-if
    compute smaller = n - 1
    compute product = n * function factorial-of(smaller)
    goback.
end function factorial-of.

function-id. initial-of.
data division.
linkage section.
01 word pic x any length.
01 letter pic xx.
procedure division using word returning letter.
    move word(1:1) to letter
    move "!" to word(function length(word):)
    goback.
end function initial-of.

function-id. is-small.
data division.
linkage section.
01 n pic 99.
01 answer binary-long.
procedure division using n returning answer.
    display "asked " n
    if n < 3 move 1 to answer end-if.
end function is-small.

program-id. sample-run.
environment division.
configuration section.
repository. function factorial-of function initial-of function is-small.
data division.
working-storage section.
01 n pic 99 value 5.
01 m pic 99 value 3.
01 word pic x(4) value "word".
procedure division.
    display factorial-of(n) " " factorial-of(m) " " return-code
    move initial-of(word(2:2)) to word(1:1)
    display word
    if n = 4 and is-small(n) = 1 display "never" end-if
    if n = 5 or is-small(n) = 1 display "decided" end-if
    perform varying n from 1 by 1 until is-small(n) = 0
        evaluate factorial-of(n) when 1 display "one" when other display "more" end-evaluate
    end-perform
    compute n = factorial-of(m) + 1
    display n
    goback.
end program sample-run.
      *>> stdout: 00000120 00000006 +000000000
      *>> stdout: oo!d
      *>> stdout: decided
      *>> stdout: asked 01
      *>> stdout: one
      *>> stdout: asked 02
      *>> stdout: more
      *>> stdout: asked 03
      *>> stdout: 07
