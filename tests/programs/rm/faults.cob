       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  SCALED  PIC 9V9 COMP-1.
       77  WHEN-DUE USAGE DATE.
       PROCEDURE DIVISION.
       MAIN-LINE.
           STOP RUN.
       NEVER-REACHED.
           MOVE 1 TO NOWHERE.
      *>> options: --dialect rm
      *>> error: 5:8: this usage needs a picture with no `P` and no decimal places
      *>> error: 6:8: this dialect has no USAGE DATE
      *>> error: 11:22: `NOWHERE` is not defined
