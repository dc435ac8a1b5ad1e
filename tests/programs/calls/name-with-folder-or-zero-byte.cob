      * A CALL ignores the folders before a name, and a zero byte with
      * what follows it.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CALLEE PIC X(20).
       PROCEDURE DIVISION.
           MOVE "lib/bin/COUNTER" TO CALLEE
           CALL CALLEE
           MOVE "COUNTER" & X"00" & "junk" TO CALLEE
           CALL CALLEE
           CANCEL CALLEE
           CALL "lib\COUNTER"
           CALL Z"COUNTER"
           CANCEL "lib/COUNTER"
           CALL "COUNTER"
           CANCEL "COUNT-AGAIN"
           CALL "COUNT-AGAIN"
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. COUNTER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CALLS PIC 9 VALUE 0.
       PROCEDURE DIVISION.
           CONTINUE.
           ENTRY "COUNT-AGAIN".
           ADD 1 TO CALLS
           DISPLAY CALLS.
       END PROGRAM COUNTER.
      *>> stdout: 1
      *>> stdout: 2
      *>> stdout: 1
      *>> stdout: 2
      *>> stdout: 1
      *>> stdout: 2
