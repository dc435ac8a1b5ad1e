      * GnuCOBOL splits a group, and TERMINATE loses a line.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SPLIT.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out".
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE REPORT IS LISTING.
       WORKING-STORAGE SECTION.
       01  N PIC 9.
       REPORT SECTION.
       RD  LISTING PAGE 9 HEADING 1 FIRST DETAIL 3 LAST DETAIL 7.
       01  TYPE PH LINE 1.
           05  COLUMN 1 PIC X(4) VALUE "PAGE".
           05  COLUMN 6 PIC 9 SOURCE PAGE-COUNTER.
       01  PAIR TYPE DETAIL.
           05  LINE PLUS 1 COLUMN 1 PIC 9 SOURCE N.
           05  LINE PLUS 1 COLUMN 3 PIC 9 SOURCE LINE-COUNTER.
       01  TYPE PF LINE 9 COLUMN 1 PIC X(4) VALUE "FOOT".
       PROCEDURE DIVISION.
       MAIN.
           OPEN OUTPUT PRINT-FILE
           INITIATE LISTING
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 3
               GENERATE PAIR
           END-PERFORM
           TERMINATE LISTING
           CLOSE PRINT-FILE
           STOP RUN.
      *>> file out: PAGE 1
      *>> file out:
      *>> file out: 1
      *>> file out:   4
      *>> file out: 2
      *>> file out:   6
      *>> file out: 3
      *>> file out:
      *>> file out: FOOT
      *>> file out: PAGE 2
      *>> file out:
      *>> file out:   3
      *>> file out:
      *>> file out:
      *>> file out:
      *>> file out:
      *>> file out:
      *>> file out:
      *>> file out: FOOT
