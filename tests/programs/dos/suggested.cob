       IDENTIFICATION DIVISION.
       PROGRAM-ID. HINTED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  NAME PIC X(8).
       PROCEDURE DIVISION.
           DISPLAY NAME (:3).
      *>> error: 7:26: expected a name, a literal or `(`, found `:`
      *>> help: `--dialect dos` accepts this source
