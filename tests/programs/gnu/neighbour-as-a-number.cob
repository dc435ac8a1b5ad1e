       IDENTIFICATION DIVISION.
       PROGRAM-ID. NEIGHBOUR.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REC.
           05  CAPTION PIC XX VALUE SPACES.
           05  AMOUNT  PIC 99 OCCURS 3.
       01  AT-ROW PIC S9.
       01  HELD   PIC 99.
       PROCEDURE DIVISION.
           PERFORM VARYING AT-ROW FROM 3 BY -1
               UNTIL AMOUNT (AT-ROW) > 0 OR AT-ROW < 1
               CONTINUE
           END-PERFORM
           MOVE AMOUNT (AT-ROW) TO HELD
           IF HELD < 0 DISPLAY "the caption" END-IF
           STOP RUN.
      *>> warning: 12:22: `AMOUNT` is read before the test that keeps its subscript in bounds
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 15:17: this subscript of `AMOUNT` can be 0, outside its table of 3 elements
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout: the caption
