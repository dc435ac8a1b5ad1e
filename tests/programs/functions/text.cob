       IDENTIFICATION DIVISION.
       PROGRAM-ID. OF-TEXT.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  GREETING PIC X(8) VALUE Z"hello".
       01  LINK USAGE POINTER.
       01  WHOLE PIC 99.
       PROCEDURE DIVISION.
           DISPLAY FUNCTION CONCAT ("ab", 12, "c")
           SET LINK TO ADDRESS OF GREETING
           MOVE FUNCTION CONTENT-LENGTH (LINK) TO WHOLE
           DISPLAY WHOLE " " FUNCTION CONTENT-OF (LINK, 3)
           DISPLAY FUNCTION LOCALE-COMPARE ("ab", "b")
               FUNCTION LOCALE-COMPARE ("b ", "b")
               FUNCTION LOCALE-COMPARE ("c", "b")
           DISPLAY "[" FUNCTION CURRENCY-SYMBOL "]"
           DISPLAY "[" FUNCTION NUMERIC-DECIMAL-POINT "]"
           DISPLAY "[" FUNCTION NUMERIC-THOUSANDS-SEPARATOR "]"
           DISPLAY "[" FUNCTION MONETARY-DECIMAL-POINT "]"
           DISPLAY "[" FUNCTION MONETARY-THOUSANDS-SEPARATOR "]"
           STOP RUN.
      *>> stdout: ab12c
      *>> stdout: 05 hel
      *>> stdout: <=>
      *>> stdout: []
      *>> stdout: [.]
      *>> stdout: []
      *>> stdout: []
      *>> stdout: []
