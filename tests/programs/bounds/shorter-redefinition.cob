      * A read past a record that redefines a longer one gets the bytes
      * of the longer one.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PHRASE PIC X(6) VALUE "abcd".
       01  HEAD REDEFINES PHRASE.
           05  LETTER PIC X OCCURS 2.
       01  SPOT PIC 9.
       PROCEDURE DIVISION.
           PERFORM VARYING SPOT FROM 1 BY 1
                   UNTIL LETTER (SPOT) = SPACE
               DISPLAY LETTER (SPOT) NO ADVANCING
           END-PERFORM
           DISPLAY " " SPOT.
       END PROGRAM DEMO.
      *>> options: --loose-bounds
      *>> stdout: abcd 5
