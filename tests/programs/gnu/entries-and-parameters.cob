program-id. sample-run.
data division.
working-storage section.
01 handler program-pointer.
01 address-of-text pointer.
01 amount binary-long value 21.
01 answer binary-long.
01 sample pic x(5) value "hello".
01 first-word pic x(4).
01 second-word pic x(4) value "kept".
procedure division chaining first-word second-word.
opening.
    display first-word second-word
    call "box"
    call "box-add" using by value amount
    set handler to entry "box-show"
    call handler using sample(2:3) returning answer
    display amount answer return-code
    set address-of-text to address of sample
    call "viewer" using by value address-of-text returning omitted
    set handler to entry "absent"
    if handler = null display "no such entry" end-if
    set handler to entry "farewell"
    call "CBL_EXIT_PROC" using x"00" handler
    stop run.
end program sample-run.

program-id. box.
data division.
working-storage section.
01 held pic 999 value 1.
linkage section.
01 extra binary-long.
01 label-text pic x any length.
procedure division.
opening.
    display "opened by " function module-caller-id
    goback
    entry "box-add" using by value extra
    add extra to held
    move 0 to extra
    goback.
    entry "box-show" using label-text.
    call "C$PARAMSIZE" using 1
    display label-text held number-of-call-parameters
    goback.
end program box.

program-id. viewer.
data division.
linkage section.
01 seen pic x(5) global.
procedure division using seen.
    call "inner"
    goback returning 9.
program-id. inner.
procedure division.
    display seen.
end program inner.
end program viewer.

program-id. farewell.
procedure division.
    display "farewell".
end program farewell.
      *>> arguments: longer
      *>> stdout: longkept
      *>> stdout: opened by sample-run
      *>> stdout: ell022+000000001
      *>> stdout: +0000000021+0000000003+000000000
      *>> stdout: hello
      *>> stdout: no such entry
      *>> stdout: farewell
