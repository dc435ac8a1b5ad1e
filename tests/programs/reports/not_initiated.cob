      * GENERATE before INITIATE ends the run.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. EARLY.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out".
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE REPORT IS LISTING.
       WORKING-STORAGE SECTION.
       REPORT SECTION.
       RD  LISTING.
       01  ROW TYPE DE LINE PLUS 1 COLUMN 1 VALUE "X".
       PROCEDURE DIVISION.
           GENERATE ROW.
      *>> stderr: error: not_initiated.cob:13: GENERATE for a report that has not been initiated (src/early.rs:66)
      *>> exit: 1
