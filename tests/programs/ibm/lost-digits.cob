      * A digit that is cut off leaves no trace in an edited item, and a
      * size error in a quotient leaves the remainder alone.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LOST.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TINY     PIC S9V999 VALUE -0.003.
       01  LARGE    PIC 9(4) VALUE 1005.
       01  TRAILED  PIC ZZ.ZZ-.
       01  LED      PIC $ZZ9.
       01  QUOTIENT PIC 9 VALUE 0.
       01  REST     PIC 9 VALUE 0.
       PROCEDURE DIVISION.
           MOVE TINY TO TRAILED
           MOVE LARGE TO LED
           DISPLAY "[" TRAILED "][" LED "]"
           DIVIDE LARGE BY 7 GIVING QUOTIENT REMAINDER REST
               ON SIZE ERROR DISPLAY QUOTIENT " " REST
           END-DIVIDE
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: [      ][$  5]
      *>> stdout: 0 0
