       ID DIVISION.
       PROGRAM-ID. CALLER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  NAME PIC X(8) VALUE "PAY0CALC".
       PROCEDURE DIVISION.
           CALL "pay-calculation"
           CALL NAME
           CALL "A#1$"
           GOBACK.
       END PROGRAM CALLER.
       ID DIVISION.
       PROGRAM-ID. PAY-CALCS.
       PROCEDURE DIVISION.
           DISPLAY "PAY"
           GOBACK.
       END PROGRAM PAY-CALCS.
       ID DIVISION.
       PROGRAM-ID. "A#1$".
       PROCEDURE DIVISION.
           DISPLAY "ODD"
           GOBACK.
       END PROGRAM "A#1$".
      *>> options: --dialect ibm
      *>> stdout: PAY
      *>> stdout: PAY
      *>> stdout: ODD
