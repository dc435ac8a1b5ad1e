       IDENTIFICATION DIVISION.
       PROGRAM-ID. BLANKS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REC.
           05  AMOUNT PIC 9(4).
           05  PRICE  PIC S99V99.
       01  SHOWN PIC ZZZ9.
       01  WORD  PIC 9(4) COMP-1.
       PROCEDURE DIVISION.
       START-UP.
           MOVE SPACES TO REC.
           IF AMOUNT = ZERO AND PRICE = ZERO DISPLAY "ZERO".
           MOVE " 1 2" TO REC.
           MOVE AMOUNT TO SHOWN WORD.
           IF WORD = 102 DISPLAY SHOWN.
           STOP RUN.
      *>> options: --dialect rm
      *>> stdout: ZERO
      *>> stdout:  102
