*> What INITIALIZE, STRING and UNSTRING leave, and guards that are a flag or another counter.
program-id. leftovers.
data division. working-storage section.
01 form-line. 05 filler pic x value "<". 05 word pic x(4). 05 filler pic x value ">".
01 counts. 05 blanks pic 99. 05 rounds pic 99.
01 n pic s99. 01 piece pic x(4). 01 done pic x.
procedure division.
    accept counts initialize counts
    inspect word tallying blanks for trailing spaces
    display word(4 - blanks:1)
    move 1 to n string piece delimited by space into word pointer n
    display word(n - 1:1)
    move 1 to n unstring word delimited by "," into piece pointer n
    display word(n:1)
    move 4 to n
    perform until word(n:1) not = space or rounds > 3 subtract 1 from n add 1 to rounds end-perform
    display n
    move 1 to n move "n" to done
    perform until done = "y"
        if word(n:1) = "?" move "y" to done end-if
        if n > 4 move "y" to done end-if
        add 1 to n
    end-perform
    display n
    move 0 to n move "n" to done
    perform until done = "y"
        add 1 to n
        if n > 4 move "y" to done end-if
        if done = "n" and word(n:1) = "?" move "y" to done end-if
    end-perform
    display n.
      *>> options: --format free
      *>> stdin: 9999
      *>> warning: 10:13: this position of `WORD` can be 0, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 12:13: this position of `WORD` can be 0, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 14:13: this position of `WORD` can be 5, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 16:19: nothing keeps this scan from passing the start of `WORD`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 20:12: a loop takes this position of `WORD` to 5, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout: <
      *>> stdout: <
      *>> stdout: >
      *>> stdout: +00
      *>> stdout: +06
      *>> stdout: +05
