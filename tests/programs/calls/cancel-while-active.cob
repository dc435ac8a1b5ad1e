      * Only a RECURSIVE program may be cancelled while it is active.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       PROCEDURE DIVISION.
           CALL "AGAIN"
           CALL "ONCE"
           DISPLAY "after".
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. AGAIN RECURSIVE.
       PROCEDURE DIVISION.
           CANCEL "AGAIN"
           DISPLAY "recursive".
       END PROGRAM AGAIN.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ONCE.
       PROCEDURE DIVISION.
           CANCEL "ONCE"
           DISPLAY "once".
       END PROGRAM ONCE.
      *>> stdout: recursive
      *>> stderr: error: src/once.rs:21: ONCE is cancelled while it is active
      *>> exit: 1
