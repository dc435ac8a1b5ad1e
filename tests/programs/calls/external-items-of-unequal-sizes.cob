      * A later program may describe an EXTERNAL item as shorter, but
      * not as longer.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORD PIC X(5) EXTERNAL.
       PROCEDURE DIVISION.
           MOVE "hello" TO WORD
           CALL "SHORTER"
           CALL "LONGER".
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SHORTER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORD PIC X(3) EXTERNAL.
       PROCEDURE DIVISION.
           DISPLAY WORD.
       END PROGRAM SHORTER.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LONGER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORD PIC X(8) EXTERNAL.
       PROCEDURE DIVISION.
           DISPLAY WORD.
       END PROGRAM LONGER.
      *>> stdout: hel
      *>> stderr: error: src/longer.rs:12: the EXTERNAL item WORD has 8 bytes here, and had 5 in an earlier program
      *>> exit: 1
