*> An item that follows a variable table is where that table's count puts it.
identification division. program-id. sliding.
data division. working-storage section.
01 policy. 05 drivers pic 9. 05 driver pic x occurs 0 to 3 depending on drivers.
   05 region pic x occurs 2. 05 tail pic x.
01 n pic 9 value 2.
procedure division.
    move 1 to drivers move "1dabt" to policy
    display region(n) region(n + 1) tail(n - 1:1).
      *>> options: --format free --dialect ibm --loose-bounds
      *>> stdout: btt
