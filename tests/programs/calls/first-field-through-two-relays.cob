      * The last program of a chain sees the rest of the record,
      * whatever the ones between describe.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ACCOUNT.
           05  KIND    PIC X(3) VALUE "abc".
           05  BALANCE PIC 99 VALUE 42.
       PROCEDURE DIVISION.
           CALL "OUTER" USING KIND
           DISPLAY ACCOUNT
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OUTER.
       DATA DIVISION.
       LINKAGE SECTION.
       01  HEAD PIC X(3).
       PROCEDURE DIVISION USING HEAD.
           CALL "INNER" USING HEAD
           GOBACK.
       END PROGRAM OUTER.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INNER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  NEXT-ONE PIC X(8) VALUE "WORKER".
       LINKAGE SECTION.
       01  HEAD PIC X.
       PROCEDURE DIVISION USING HEAD.
           CALL NEXT-ONE USING HEAD
           GOBACK.
       END PROGRAM INNER.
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
