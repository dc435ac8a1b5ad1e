      * A program keeps the address of what another has passed on.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  BUFFER PIC X(5) VALUE "first".
       PROCEDURE DIVISION.
           CALL "RELAY" USING BUFFER
           MOVE "later" TO BUFFER
           CALL "KEEPER"
           DISPLAY BUFFER
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. RELAY.
       DATA DIVISION.
       LINKAGE SECTION.
       01  GIVEN PIC X(5).
       PROCEDURE DIVISION USING GIVEN.
           CALL "KEEPER" USING GIVEN
           GOBACK.
       END PROGRAM RELAY.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. KEEPER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  HELD POINTER.
       LINKAGE SECTION.
       01  GIVEN PIC X(5).
       01  SEEN  PIC X(5).
       PROCEDURE DIVISION USING GIVEN.
           IF HELD = NULL
               SET HELD TO ADDRESS OF GIVEN
           ELSE
               SET ADDRESS OF SEEN TO HELD
               DISPLAY SEEN
               MOVE "done!" TO SEEN
           END-IF
           GOBACK.
       END PROGRAM KEEPER.
      *>> stdout: later
      *>> stdout: done!
