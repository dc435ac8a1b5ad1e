      * Title and closing pages, and a NEXT GROUP that must wait.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TURNS.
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
       RD  LISTING CONTROL N PAGE 5 FIRST DETAIL 2.
       01  TYPE RH LINE 2 NEXT GROUP NEXT PAGE
           COLUMN 1 PIC X(5) VALUE "TITLE".
       01  TYPE PH LINE PLUS 1 COLUMN 1 PIC 9 SOURCE PAGE-COUNTER.
       01  ENTRY-LINE TYPE DE LINE PLUS 1 COLUMN 3 PIC 9 SOURCE N.
       01  TYPE CF N LINE PLUS 1 NEXT GROUP 3
           COLUMN 3 PIC X VALUE "=".
       01  TYPE RF LINE 3 ON NEXT PAGE COLUMN 1 PIC XXX VALUE "END".
       PROCEDURE DIVISION.
       MAIN.
           OPEN OUTPUT PRINT-FILE
           INITIATE LISTING
           MOVE 1 TO N GENERATE ENTRY-LINE
           MOVE 2 TO N GENERATE ENTRY-LINE
           TERMINATE LISTING
           CLOSE PRINT-FILE
           STOP RUN.
      *>> options: --dialect ansi85
      *>> file out:
      *>> file out: TITLE
      *>> file out:
      *>> file out:
      *>> file out:
      *>> file out: 2
      *>> file out:   1
      *>> file out:   =
      *>> file out:
      *>> file out:
      *>> file out: 3
      *>> file out:
      *>> file out:
      *>> file out:   2
      *>> file out:   =
      *>> file out:
      *>> file out:
      *>> file out: END
      *>> file out:
      *>> file out:
