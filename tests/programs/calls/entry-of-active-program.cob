      * An ENTRY of an active program can be called. It has the same
      * storage, addresses and RETURN-CODE, and its own LOCAL-STORAGE.
      * The start of the program cannot.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  VISITS  PIC 9 VALUE 0.
       01  LETTERS PIC X(2) VALUE "ab".
       LOCAL-STORAGE SECTION.
       01  OWN PIC 9 VALUE 0.
       LINKAGE SECTION.
       01  VIEW PIC X.
       PROCEDURE DIVISION.
           SET ADDRESS OF VIEW TO ADDRESS OF LETTERS
           MOVE 3 TO RETURN-CODE
           ADD 1 TO VISITS OWN
           CALL "HELPER"
           DISPLAY VISITS " " OWN " " VIEW
           CALL "HELPER"
           GOBACK.
           ENTRY "HOOK".
           ADD 1 TO VISITS OWN
           DISPLAY VISITS " " OWN " " VIEW " " RETURN-CODE
           SET ADDRESS OF VIEW TO ADDRESS OF LETTERS (2:1)
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. HELPER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CALLS PIC 9 VALUE 0.
       PROCEDURE DIVISION.
           ADD 1 TO CALLS
           IF CALLS = 1 CALL "HOOK" ELSE CALL "DEMO" END-IF
           GOBACK.
       END PROGRAM HELPER.
      *>> stdout: 2 1 a +000000003
      *>> stdout: 2 1 b
      *>> stderr: error: src/demo.rs:60: DEMO is called while it is active, and is not RECURSIVE
      *>> exit: 1
