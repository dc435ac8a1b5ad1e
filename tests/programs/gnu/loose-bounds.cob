program-id. sample-run.
data division.
working-storage section.
01 row.
   05 before-table pic xx value "ab".
   05 cell pic x occurs 2 value "c".
   05 after-table pic xx value "yz".
01 n pic s9.
procedure division.
    move 3 to n
    display cell(n) before-table(2:n)
    move after-table(2:1) to cell(n)
    move 0 to n
    move cell(n) to after-table(n:1)
    display row.
      *>> options: --loose-bounds
      *>> stdout: ybcc
      *>> stdout: abcbzz
