      * Each faulty group gets one message.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out".
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE REPORTS ARE LISTING ABSENT-ONE.
       WORKING-STORAGE SECTION.
       01  N PIC 9.
       REPORT SECTION.
       RD  LISTING.
       01  TYPE PH LINE PLUS 1 COLUMN 1 PIC X VALUE "A".
       01  TYPE DE LINE 5 COLUMN 1 PIC X VALUE "A".
       01  TYPE DE COLUMN 1 PIC X VALUE "A".
       01  TYPE DE LINE PLUS 1 COLUMN 1 PIC 9 SUM N.
       01  TYPE CF N LINE PLUS 1.
       01  ROW TYPE RH LINE PLUS 1.
           05  COLUMN 1 PIC XX VALUE "AB".
           05  COLUMN 2 PIC X VALUE "C".
       PROCEDURE DIVISION.
           GENERATE ROW
           INITIATE N
           SUPPRESS PRINTING.
      *>> error: 15:8: a page heading or footing needs a PAGE clause
      *>> error: 16:8: this line is not on the page that a PAGE clause describes
      *>> error: 17:8: COLUMN needs a LINE clause, here or above
      *>> error: 18:8: SUM belongs in a control footing
      *>> error: 19:20: `N` is not in the report's CONTROL clause
      *>> error: 22:12: this item overlaps another of its line
      *>> error: 10:43: `ABSENT-ONE` has no RD entry
      *>> error: 24:21: GENERATE takes a detail or a report
      *>> error: 25:21: `N` is not a report
      *>> error: 26:12: SUPPRESS belongs in a USE BEFORE REPORTING procedure
