      * A name that has a literal VALUE is changed by a move to its
      * group, so the CALL reaches another program.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ACCOUNT.
           05  KIND    PIC X(3) VALUE "abc".
           05  BALANCE PIC 99 VALUE 42.
       01  ROUTE.
           05  CALLEE PIC X(8) VALUE "OTHER".
       PROCEDURE DIVISION.
           MOVE "WORKER" TO ROUTE
           CALL CALLEE USING KIND
           DISPLAY ACCOUNT
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WORKER.
       DATA DIVISION.
       LINKAGE SECTION.
       01  ACCOUNT.
           05  KIND    PIC X(3).
           05  BALANCE PIC 99.
       PROCEDURE DIVISION USING ACCOUNT.
           DISPLAY ACCOUNT
           ADD 1 TO BALANCE
           GOBACK.
       END PROGRAM WORKER.
      *>> stdout: abc42
      *>> stdout: abc43
