       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       PROCEDURE DIVISION.
           CALL "ONCE" CALL "ONCE"
           CANCEL "ONCE" CALL "ONCE"
           CALL "AFRESH" CALL "AFRESH"
           CALL "NESTING"
           STOP RUN.
       END PROGRAM CALLER.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. ONCE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SEEN PIC X VALUE "N".
       01  I    PIC 99 VALUE 7.
       PROCEDURE DIVISION.
           IF SEEN = "Y" DISPLAY "seen" END-IF
           IF I = 3 DISPLAY "left at 3" ELSE DISPLAY "new" END-IF
           MOVE "Y" TO SEEN
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 2
               CONTINUE
           END-PERFORM
           GOBACK.
       END PROGRAM ONCE.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. AFRESH IS INITIAL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SEEN  PIC X VALUE "N".
       01  TOTAL PIC 99 VALUE 10.
       PROCEDURE DIVISION.
           IF SEEN = "Y" DISPLAY "seen" END-IF
           MOVE "Y" TO SEEN
           ADD 1 TO TOTAL
           DISPLAY TOTAL
           GOBACK.
       END PROGRAM AFRESH.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. NESTING IS RECURSIVE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  DEPTH PIC 9 VALUE 0.
       01  I     PIC 99.
       PROCEDURE DIVISION.
           ADD 1 TO DEPTH
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 2
               DISPLAY "round"
               IF DEPTH = 1 CALL "NESTING" END-IF
           END-PERFORM
           GOBACK.
       END PROGRAM NESTING.
      *>> stdout: new
      *>> stdout: seen
      *>> stdout: left at 3
      *>> stdout: new
      *>> stdout: 11
      *>> stdout: 11
      *>> stdout: round
      *>> stdout: round
      *>> stdout: round
