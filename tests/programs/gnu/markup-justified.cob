       IDENTIFICATION DIVISION.
       PROGRAM-ID. MARKUP.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  DOCUMENT PIC X(60).
       01  R.
           05  A PIC X(6) JUSTIFIED.
           05  B PIC X(6) VALUE "  b".
           05  C PIC X(3) JUSTIFIED VALUE SPACES.
           05  D PIC X(6) JUSTIFIED.
       PROCEDURE DIVISION.
           MOVE "a" TO A
           MOVE " d  " TO D
           XML GENERATE DOCUMENT FROM R
           DISPLAY FUNCTION TRIM(DOCUMENT)
           XML GENERATE DOCUMENT FROM R WITH ATTRIBUTES
           DISPLAY FUNCTION TRIM(DOCUMENT)
           JSON GENERATE DOCUMENT FROM R
           DISPLAY FUNCTION TRIM(DOCUMENT).
      *>> stdout: <R><A>a</A><B>  b</B><C> </C><D>d  </D></R>
      *>> stdout: <R A="a" B="  b" C=" " D="d  "/>
      *>> stdout: {"R":{"A":"a","B":"  b","C":" ","D":"d  "}}
