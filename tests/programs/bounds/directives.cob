*> A directive holds from its line on.
program-id. directives.
data division. working-storage section.
01 row. 05 cell pic x occurs 2 value "c". 05 tail pic xx value "yz".
01 n pic 9.
procedure division.
    accept n
>>SET NOSSRANGE
    display cell(n)
>>TURN EC-BOUND CHECKING ON
>>TURN EC-BOUND-REF-MOD CHECKING OFF
    display tail(n - 3:2)
>>SET NOBOUND
    move "x" to cell(n)
    display row
>>SET SSRANGE
    perform varying n from 1 by 1 until n > 3 display cell(n) end-perform.
      *>> stdin: 3
      *>> options: --format free
      *>> warning: 17:55: a loop takes this subscript of `CELL` to 3, outside its table of 2 elements
      *>> help: the source asks for checks, so that ends the run
      *>> stdout: y
      *>> stdout: cy
      *>> stdout: ccxz
      *>> stdout: c
      *>> stdout: c
      *>> stderr: error: directives.cob:17: subscript 3 is outside its table of 2 elements; `--loose-bounds` allows any read, and a write inside the record (src/directives.rs:45)
      *>> exit: 1
