*> A loop that provably overruns reads on, but may not write.
program-id. overruns.
data division. working-storage section.
01 filler. 05 filler pic x value "<". 05 cell pic x occurs 3 value "c". 05 filler pic x value ">".
01 amounts. 05 amount pic 99 comp occurs 2 value 5.
01 i pic 99. 01 most pic 9 value 4. 01 total pic 99.
procedure division.
    perform varying i from 0 by 1 until i > 3 display cell(i) with no advancing end-perform
    perform varying i from 1 by 1 until i > 3 display cell(i + 1) with no advancing end-perform
    perform with test after varying i from 1 by 1 until i > 3 display cell(i) with no advancing end-perform
    move 0 to i
    perform 4 times add 1 to i add amount(i) to total end-perform
    display total
    perform fill varying i from 1 by 1 until i > most
    stop run.
fill.
    move "x" to cell(i).
      *>> options: --format free
      *>> warning: 8:55: a loop takes this subscript of `CELL` to 0, outside its table of 3 elements
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 9:55: a loop takes this subscript of `CELL` to 4, outside its table of 3 elements
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 10:71: a loop takes this subscript of `CELL` to 4, outside its table of 3 elements
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 12:36: a loop takes this subscript of `AMOUNT` to 4, outside its table of 2 elements
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 17:17: a loop takes this subscript of `CELL` to 4, outside its table of 3 elements
      *>> help: that ends the run, unless it is inside the record and `--loose-bounds` is given
      *>> stdout: <ccccc>ccc>10
      *>> stderr: error: overruns.cob:17: subscript 4 is outside its table of 3 elements; `--loose-bounds` allows any read, and a write inside the record (src/overruns.rs:86)
      *>> exit: 1
