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
