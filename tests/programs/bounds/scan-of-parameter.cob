*> The neighbours of a parameter are in its caller's record.
program-id. caller.
data division. working-storage section.
01 form-line. 05 filler pic xx value "# ". 05 remark pic x(4).
procedure division.
    call "measure" using remark
    call "measure-any" using remark
    stop run.
end program caller.
program-id. measure.
data division. working-storage section. 01 n pic s9.
linkage section. 01 words-given pic x(4).
procedure division using words-given.
    perform varying n from 4 by -1 until words-given(n:1) not = space continue end-perform
    display n goback.
end program measure.
program-id. measure-any.
data division. working-storage section. 01 n pic s9.
linkage section. 01 words-given pic x any length.
procedure division using words-given.
    perform varying n from function length(words-given) by -1 until words-given(n:1) not = space continue end-perform
    display n goback.
end program measure-any.
      *>> options: --format free
      *>> warning: 14:42: nothing keeps this scan from passing the start of `WORDS-GIVEN`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 21:69: nothing keeps this scan from passing the start of `WORDS-GIVEN`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout: -1
      *>> stdout: -1
