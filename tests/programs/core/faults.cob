*> One run reports every fault, each once.
program-id. faults.
data division. working-storage section.
01 total pic 9(3). 01 letters pic a(3).
01 t. 05 e pic 9 occurs 3. 01 one. 05 twin pic x. 01 two. 05 twin pic x.
01 huge. 05 big pic x(999999) occurs 999999999999.
procedure division.
    add 1 to totl add 2 to totl
    move letters to total
    move 1 to e move 1 to e(4)
    display twin letters(3:2)
    perform nowhere.
      *>> options: --format free
      *>> error: 6:10: a record may have at most 256 MiB
      *>> error: 8:14: `TOTL` is not defined
      *>> help: did you mean `TOTAL`?
      *>> error: 9:10: an alphabetic or alphanumeric-edited item cannot be moved to a number
      *>> error: 10:15: `E` takes 1 subscript, but has 0
      *>> error: 10:29: subscript 4 is outside its table of 3 elements
      *>> error: 11:13: `TWIN` is ambiguous: it fits 2 items
      *>> help: say which with `OF` and the name of a group that holds it
      *>> error: 12:13: `NOWHERE` is not defined
