       CBL NOSSRANGE
       ID DIVISION.
       PROGRAM-ID. CARD.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ROW VALUE "ABC".
           05  CELL PIC X OCCURS 2.
           05  FILLER PIC X.
       01  N   PIC 9 VALUE 3.
       PROCEDURE DIVISION.
           DISPLAY CELL (N)
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: C
