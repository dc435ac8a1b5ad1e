*> A scan goes on through its neighbours, and one that LOW-VALUES cannot end stops the run at the end of its record.
program-id. forward.
data division. working-storage section.
01 form-line. 05 word pic x(4) value "full". 05 filler pic xx value "!". 05 total pic 99 value 7.
01 alone pic x(4).
01 n pic 99.
procedure division.
    perform varying n from 1 by 1 until word(n:1) = space continue end-perform
    display word(1:n - 1)
    perform varying n from 1 by 1 until alone(n:1) not = space continue end-perform
    display n
    add 1 to total
    perform varying n from 1 by 1 until word(n:1) = "?" continue end-perform.
      *>> options: --format free
      *>> warning: 8:41: nothing keeps this scan from passing the end of `WORD`
      *>> help: it reads on as far as its record goes, and then the run ends
      *>> warning: 9:13: this position of `WORD` can be 8, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 10:41: nothing keeps this scan from passing the end of `ALONE`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 13:41: nothing keeps this scan from passing the end of `WORD`
      *>> help: it reads on as far as its record goes, and then the run ends
      *>> stdout: full!
      *>> stdout: 05
      *>> stderr: error: forward-scans.cob:13: this subscript or reference modification is outside its record; `--loose-bounds` allows any read, and a write inside the record (src/forward.rs:53)
      *>> exit: 1
