       IDENTIFICATION DIVISION.
       PROGRAM-ID. BELOW.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  ALONE PIC 9 VALUE 1.
           05  PART PIC 9.
       PROCEDURE DIVISION.
           DISPLAY ALONE PART.
      *>> error: 6:12: a record starts at level 01
