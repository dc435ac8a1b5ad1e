      * All activations of a RECURSIVE program have one RETURN-CODE, and
      * one address for a BASED item.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       PROCEDURE DIVISION.
           CALL "DEEP"
           MOVE 1 TO RETURN-CODE
           CALL "DEEP"
           DISPLAY RETURN-CODE
           MOVE 0 TO RETURN-CODE
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEEP RECURSIVE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LEVEL PIC 9 BASED.
       PROCEDURE DIVISION.
           IF ADDRESS OF LEVEL = NULL ALLOCATE LEVEL INITIALIZED END-IF
           ADD 1 TO LEVEL
           ADD 3 TO RETURN-CODE
           DISPLAY LEVEL " " RETURN-CODE
           IF LEVEL < 3 CALL "DEEP" END-IF
           GOBACK.
       END PROGRAM DEEP.
      *>> stdout: 1 +000000003
      *>> stdout: 2 +000000006
      *>> stdout: 3 +000000009
      *>> stdout: 4 +000000012
      *>> stdout: +000000012
