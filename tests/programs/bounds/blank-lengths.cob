*> Counts that a blank text takes to zero.
program-id. lengths.
data division. working-storage section.
01 form-line. 05 filler pic x value "<". 05 word pic x(4). 05 filler pic x value ">".
01 blanks pic 99. 01 n pic s99. 01 i pic 99. 01 shown pic x(3).
procedure division.
    inspect function reverse(word) tallying blanks for leading spaces
    compute n = length of word - blanks
    display "[" word(1:n) "]" word(n:1) word(blanks + 1:1)
    move word(3:n - 1) to shown
    display shown
    move function stored-char-length(word) to n
    display word(n:1)
    move 0 to n
    perform varying i from 1 by 1 until i > 4
        if word(i:1) not = space move i to n end-if
    end-perform
    display word(n:1)
    perform varying n from 4 by -1 until n = 0 or word(n:1) not = space continue end-perform
    display word(n:1).
      *>> options: --format free
      *>> warning: 9:31: this position of `WORD` can be 0, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 9:41: this position of `WORD` can be 5, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 10:10: this position of `WORD` can be 5, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 13:13: this position of `WORD` can be 0, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 18:13: this position of `WORD` can be 0, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 20:13: this position of `WORD` can be 0, outside its item of 4 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout: []<>
      *>> stdout:   >
      *>> stdout: <
      *>> stdout: <
      *>> stdout: <
