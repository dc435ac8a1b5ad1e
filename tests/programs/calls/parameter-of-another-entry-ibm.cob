      * On a mainframe a parameter keeps its argument through calls of
      * other entries.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ONE PIC X(5) VALUE "first".
       01  TWO PIC X(5) VALUE "other".
       PROCEDURE DIVISION.
           CALL "STORE" USING ONE
           MOVE "later" TO ONE
           CALL "SHOW" USING TWO
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. STORE.
       DATA DIVISION.
       LINKAGE SECTION.
       01  GIVEN     PIC X(5).
       01  OTHER-ONE PIC X(5).
       PROCEDURE DIVISION USING GIVEN.
           GOBACK.
           ENTRY "SHOW" USING OTHER-ONE.
           IF ADDRESS OF GIVEN = NULL
               DISPLAY "no address"
           ELSE
               DISPLAY GIVEN
           END-IF
           GOBACK.
       END PROGRAM STORE.
      *>> options: --dialect ibm
      *>> stdout: later
