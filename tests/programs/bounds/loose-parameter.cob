*> A parameter runs on through its caller's record, and no farther.
program-id. caller.
data division. working-storage section.
01 whole. 05 first-part pic x(4) value "abcd". 05 filler pic x(4) value "efgh".
01 n pic 99 value 6.
procedure division.
    call "callee" using first-part n
    display whole
    move 9 to n
    call "callee" using first-part n
    stop run.
end program caller.
program-id. callee.
data division. linkage section.
01 given. 05 letter pic x occurs 1. 01 n pic 99.
procedure division using given n.
    display given(1:n) letter(n)
    move letter(n - 1) to letter(n)
    move "**" to given(n - 4:n - 4)
    goback.
end program callee.
      *>> options: --format free --loose-bounds
      *>> stdout: abcdeff
      *>> stdout: a**deegh
      *>> stdout: a**deegh\x00\x00
      *>> stderr: error: loose-parameter.cob:18: this subscript or reference modification is outside its record; `--loose-bounds` allows any read, and a write inside the record (src/callee.rs:53)
      *>> exit: 1
