       IDENTIFICATION DIVISION.
       PROGRAM-ID. HINTED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  COUNT PIC 99 COMP-1.
       PROCEDURE DIVISION.
           STOP RUN.
       END PROGRAM.
      *>> error: 5:12: `COUNT` cannot stand here
      *>> help: COUNT is a reserved word, so it cannot be a name (`--dialect rm` accepts this source)
      *>> error: 8:19: expected the program's name, found a period
