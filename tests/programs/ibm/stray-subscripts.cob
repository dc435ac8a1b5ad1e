      * Only the address must lie in the table, not each subscript.
       ID DIVISION.
       PROGRAM-ID. STRAY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  GRID VALUE "ABCDEF".
           05  ROW OCCURS 2.
               10  CELL PIC X OCCURS 3.
       01  N    PIC S9(4) COMP VALUE 5.
       PROCEDURE DIVISION.
           DISPLAY CELL (1 N)
           GOBACK.
      *>> options: --dialect ibm --loose-bounds
      *>> stdout: E
