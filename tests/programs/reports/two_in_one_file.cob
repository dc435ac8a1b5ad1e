      * CODE tells two reports apart. A failed write has a status.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CODES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out"
               FILE STATUS IS PRINT-STATUS.
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE REPORTS ARE ODD EVEN.
       WORKING-STORAGE SECTION.
       01  PRINT-STATUS PIC XX.
       REPORT SECTION.
       RD  ODD CODE "O:".
       01  ROW TYPE DE LINE PLUS 1
           COLUMN 1 PIC 9 SOURCE LINE-COUNTER OF ODD.
       RD  EVEN CODE "E:".
       01  ROW TYPE DE LINE PLUS 2
           COLUMN 1 PIC 9 SOURCE LINE-COUNTER OF EVEN.
       PROCEDURE DIVISION.
       MAIN.
           OPEN OUTPUT PRINT-FILE
           INITIATE ODD EVEN
           GENERATE ROW OF ODD
           GENERATE ROW OF EVEN
           CLOSE PRINT-FILE
           GENERATE ROW OF ODD
           DISPLAY PRINT-STATUS
           TERMINATE ODD EVEN
           STOP RUN.
      *>> options: --dialect ansi85
      *>> stdout: 48
      *>> file out: O:1
      *>> file out: E:
      *>> file out: E:2
