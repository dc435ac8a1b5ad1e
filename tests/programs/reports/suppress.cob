      * A summary report whose procedure hides small totals.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. QUIET.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out".
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE REPORT IS LISTING.
       WORKING-STORAGE SECTION.
       01  N PIC 9.
       01  KIND PIC 9.
       REPORT SECTION.
       RD  LISTING CONTROL FINAL KIND.
       01  TYPE DE LINE PLUS 1 COLUMN 1 PIC 9 SOURCE N.
       01  KIND-TOTAL TYPE CF KIND LINE PLUS 1 NEXT GROUP PLUS 1.
           05  COLUMN 1 PIC 9 SOURCE KIND.
           05  SUBTOTAL COLUMN 3 PIC Z9 SUM N.
       01  TYPE CF FINAL LINE PLUS 1 COLUMN 3 PIC Z9 SUM SUBTOTAL.
       PROCEDURE DIVISION.
       DECLARATIVES.
       HIDING SECTION.
           USE BEFORE REPORTING KIND-TOTAL.
       HIDE-SMALL.
           DISPLAY KIND
           IF SUBTOTAL < 5 SUPPRESS PRINTING.
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           OPEN OUTPUT PRINT-FILE
           INITIATE LISTING
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 7
               COMPUTE KIND = N / 3
               GENERATE LISTING
           END-PERFORM
           TERMINATE LISTING
           CLOSE PRINT-FILE
           STOP RUN.
      *>> options: --dialect ansi85
      *>> stdout: 0
      *>> stdout: 1
      *>> stdout: 2
      *>> file out: 1 12
      *>> file out:
      *>> file out: 2 13
      *>> file out:   28
