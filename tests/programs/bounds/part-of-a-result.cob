      * A part of a function's result is cut to fit.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  EMPTY PIC X(5) VALUE SPACES.
       01  WORD  PIC X(6) VALUE "abc".
       01  NONE  PIC 9 VALUE 0.
       PROCEDURE DIVISION.
           DISPLAY "[" FUNCTION TRIM (EMPTY) (1:9) "]"
           DISPLAY "[" FUNCTION TRIM (WORD) (2:9) "]"
           DISPLAY "[" FUNCTION TRIM (WORD) (4:1) "]"
           DISPLAY "[" FUNCTION TRIM (WORD) (2:) "]"
           DISPLAY "[" FUNCTION TRIM (WORD) (5:) "]"
           DISPLAY "[" FUNCTION TRIM (WORD) (2:NONE) "]"
           DISPLAY "[" FUNCTION REVERSE (WORD) (5:4) "]"
           MOVE FUNCTION UPPER-CASE (WORD) (2:9) TO WORD
           IF FUNCTION TRIM (WORD) (1:5) = "BC" DISPLAY "equal" END-IF.
       END PROGRAM DEMO.
      *>> stdout: []
      *>> stdout: [bc]
      *>> stdout: [abc]
      *>> stdout: [bc]
      *>> stdout: [abc]
      *>> stdout: [bc]
      *>> stdout: [ba]
      *>> stdout: equal
