       IDENTIFICATION DIVISION.
       PROGRAM-ID. LAYOUT.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ROW-NO  PIC 9 VALUE 7.
       01  AMOUNT  PIC S999V99 COMP-3 VALUE -12.5.
       01  NAMES   VALUE "abcdef".
           05  NAME PIC XX OCCURS 3.
       SCREEN SECTION.
       78  MARGIN VALUE 4.
       01  PANEL.
           05  VALUE "first".
           05  "second".
           05  LINE 2 COLUMN MARGIN VALUE "a".
           05  COLUMN PLUS 1 VALUE "b".
           05  COL + 3 PIC -ZZ9.99 FROM AMOUNT.
           05  PART LINE PLUS 1 COLUMN 6.
               10  PIC X(4) FROM NAME (2) JUSTIFIED.
               10  PIC X(3) VALUE ALL "-".
           05  LINE ROW-NO PIC 99 FROM ZERO BLANK WHEN ZERO.
           05  COUNTER PIC 99 VALUE 5.
           05  LINE +1 PIC XX USING NAME (1) SECURE.
           05  PIC XX USING NAME (3).
       PROCEDURE DIVISION.
           ADD 1 TO COUNTER
           DISPLAY PANEL
           DISPLAY "plain"
           DISPLAY PART AT 0311
           DISPLAY "one" AT 0503 "two" AT 0510 "back" AT 0502
           DISPLAY "bright" WITH HIGHLIGHT BELL.
      *>> stdout: firstsecond
      *>> stdout:    ab  - 12.50
      *>> stdout:        cd---
      *>> stdout:   06
      *>> stdout: **ef
      *>> stdout: plain
      *>> stdout:                  cd---
      *>> stdout:   one    two
      *>> stdout:  back
      *>> stdout: bright
