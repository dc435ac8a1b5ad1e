       IDENTIFICATION DIVISION.
       PROGRAM-ID. OLDER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ABEND-CODE PIC S9(4) COMP VALUE 1234.
       PROCEDURE DIVISION.
           CALL "ILBOABN0" USING ABEND-CODE
           DISPLAY "AFTER"
           GOBACK.
      *>> options: --dialect ibm
      *>> stderr: error: older-abend.cob:7: abend U1234: the program asked for it (src/older.rs:24)
      *>> exit: 255
