      * What is empty passes every class test, and equals any constant.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. EMPTY-TEXT.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ANSWER PIC X(4).
       01  USED   PIC 9 VALUE 0.
       01  LETTERS.
           05  LETTER PIC X OCCURS 0 TO 3 DEPENDING ON USED.
       PROCEDURE DIVISION.
           IF FUNCTION TRIM(ANSWER) IS NUMERIC DISPLAY "NUMERIC" END-IF
           IF FUNCTION TRIM(ANSWER) = SPACES DISPLAY "SPACES" END-IF
           IF FUNCTION TRIM(ANSWER) = ZEROS DISPLAY "ZEROS" END-IF
           IF LETTERS = SPACES AND ZEROS DISPLAY "BOTH" END-IF
           MOVE " A" TO ANSWER
           IF FUNCTION TRIM(ANSWER) NOT NUMERIC DISPLAY "TEXT" END-IF
           STOP RUN.
      *>> stdout: NUMERIC
      *>> stdout: SPACES
      *>> stdout: ZEROS
      *>> stdout: BOTH
      *>> stdout: TEXT
