*> A fault names its COBOL line, after what was displayed before it.
program-id. fault.
data division. working-storage section.
01 t. 05 e pic 9 occurs 3. 01 i pic 9 value 3.
procedure division.
    display "before" add 1 to i
    move 1 to e(i).
      *>> options: --format free
      *>> stdout: before
      *>> stderr: error: subscript-fault.cob:7: subscript 4 is outside its table of 3 elements; `--loose-bounds` allows any read, and a write inside the record (src/fault.rs:37)
      *>> exit: 1
