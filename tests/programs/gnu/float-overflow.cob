       IDENTIFICATION DIVISION.
       PROGRAM-ID. FLOATS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHORT-ONE COMP-1 VALUE 1.0E+30.
       01  LONG-ONE  COMP-2 VALUE 1.0E+30.
       PROCEDURE DIVISION.
           MULTIPLY SHORT-ONE BY SHORT-ONE
               ON SIZE ERROR DISPLAY "kept " SHORT-ONE
           END-MULTIPLY
           COMPUTE LONG-ONE = LONG-ONE ** 10
           COMPUTE SHORT-ONE = LONG-ONE
               ON SIZE ERROR DISPLAY "kept " SHORT-ONE
           END-COMPUTE
           MULTIPLY LONG-ONE BY LONG-ONE
               ON SIZE ERROR DISPLAY FUNCTION EXCEPTION-STATUS "."
           END-MULTIPLY
           SET LAST EXCEPTION TO OFF
           COMPUTE SHORT-ONE = 0 - LONG-ONE
           MULTIPLY LONG-ONE BY LONG-ONE
           DISPLAY SHORT-ONE " " LONG-ONE FUNCTION EXCEPTION-STATUS "."
           STOP RUN.
      *>> stdout: kept 1E+30
      *>> stdout: kept 1E+30
      *>> stdout: EC-SIZE-OVERFLOW               .
      *>> stdout: -INF 0                               .
