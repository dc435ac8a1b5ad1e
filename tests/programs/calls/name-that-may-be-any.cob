      * A name that is put together at run time may be that of any
      * program, with any number of parameters.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ACCOUNT.
           05  KIND    PIC X(3) VALUE "abc".
           05  BALANCE PIC 99 VALUE 42.
       01  CALLEE PIC X(8).
       01  SPARE  PIC X VALUE "s".
       PROCEDURE DIVISION.
           STRING "WOR" "KER" DELIMITED SIZE INTO CALLEE
           CALL CALLEE USING KIND SPARE
           CALL CALLEE USING ACCOUNT (1:1)
           DISPLAY ACCOUNT
           MOVE "PAIR" TO CALLEE (1:)
           CALL CALLEE USING SPARE
           DISPLAY SPARE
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
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAIR.
       DATA DIVISION.
       LINKAGE SECTION.
       01  USED   PIC X.
       01  UNUSED PIC X(9).
       PROCEDURE DIVISION USING USED UNUSED.
           MOVE "p" TO USED
           GOBACK.
       END PROGRAM PAIR.
      *>> stdout: abc42
      *>> stdout: abc43
      *>> stdout: abc44
      *>> stdout: p
