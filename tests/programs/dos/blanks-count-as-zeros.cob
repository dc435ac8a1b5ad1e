       IDENTIFICATION DIVISION.
       PROGRAM-ID. BLANKS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REC.
           05  AMOUNT PIC S9(4).
       01  SHOWN PIC ZZZ9.
       PROCEDURE DIVISION.
       START-UP.
           MOVE SPACES TO REC.
           MOVE AMOUNT TO SHOWN.
           IF AMOUNT = ZERO DISPLAY SHOWN.
           STOP RUN.
      *>> options: --dialect dos
      *>> stdout:    0
