       ID DIVISION.
       PROGRAM-ID. BADDATA.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  AREA-1 VALUE SPACES.
           05  AMOUNT PIC S9(5) COMP-3.
       01  COPIED PIC S9(5) COMP-3.
       01  TOTAL  PIC S9(7) COMP-3 VALUE 0.
       PROCEDURE DIVISION.
           IF AMOUNT NOT NUMERIC DISPLAY "NOT NUMERIC" END-IF
           MOVE AMOUNT TO COPIED
           DISPLAY "MOVED"
           ADD AMOUNT TO TOTAL
           DISPLAY "ADDED"
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: NOT NUMERIC
      *>> stdout: MOVED
      *>> stderr: error: bad-packed-data.cob:13: abend S0C7: X'202020' is not a valid decimal number (src/baddata.rs:41)
      *>> exit: 255
