      * A contained program goes on with a GLOBAL report.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OUTER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out".
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE GLOBAL REPORT IS LISTING.
       WORKING-STORAGE SECTION.
       01  N GLOBAL PIC 9.
       REPORT SECTION.
       RD  LISTING GLOBAL CONTROL FINAL.
       01  ROW TYPE DE LINE PLUS 1 COLUMN 1 PIC 9 SOURCE N.
       01  TYPE CF FINAL LINE PLUS 1 COLUMN 1 PIC 99 SUM N.
       PROCEDURE DIVISION.
       DECLARATIVES.
       NOTING SECTION.
           USE GLOBAL BEFORE REPORTING ROW.
       NOTE-ROW.
           DISPLAY "ROW " N.
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           OPEN OUTPUT PRINT-FILE
           INITIATE LISTING
           MOVE 4 TO N GENERATE ROW
           CALL "INNER"
           TERMINATE LISTING
           CLOSE PRINT-FILE
           STOP RUN.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INNER.
       PROCEDURE DIVISION.
       BEGIN.
           MOVE 7 TO N GENERATE ROW.
       END PROGRAM INNER.
       END PROGRAM OUTER.
      *>> options: --dialect ansi85
      *>> stdout: ROW 4
      *>> stdout: ROW 7
      *>> file out: 4
      *>> file out: 7
      *>> file out: 11
