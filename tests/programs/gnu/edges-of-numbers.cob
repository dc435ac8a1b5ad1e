      * Where GnuCOBOL gives a result that the standard leaves open.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. EDGES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  COUNTER   PIC 9(4) COMP-5.
       01  OTHER-ONE PIC S9(4).
       01  SHORT-ONE PIC S9(9) VALUE -5.
       01  LONG-ONE  PIC S9(10) VALUE -5.
       01  NOUGHT    PIC 9 VALUE 0.
       01  TINY      PIC S9V999 VALUE -0.003.
       01  TRAILED   PIC ZZ.ZZ-.
       01  LED       PIC $ZZ9.
       01  LARGE     PIC 9(4) VALUE 1005.
       01  CENTS     PIC -9.99 VALUE "-0.25".
       01  WHOLE.
           05  DIGIT PIC S9.
       01  QUOTIENT  PIC 9.
       01  REST      PIC 9.
       01  ON-RIGHT  PIC X(4) JUSTIFIED VALUE "AB".
       01  SLASHED   PIC XX/XX VALUE "AB/CD".
       01  TURN      PIC 9.
       PROCEDURE DIVISION.
      * Only one short operand takes an unsigned word below zero.
           MOVE 0 TO COUNTER ADD SHORT-ONE TO COUNTER DISPLAY COUNTER
           MOVE 0 TO COUNTER ADD LONG-ONE TO COUNTER DISPLAY COUNTER
           MOVE 0 TO COUNTER ADD SHORT-ONE 1 TO COUNTER OTHER-ONE
           DISPLAY COUNTER
      * A quotient by zero is beyond every number of its sign.
           IF LARGE / NOUGHT > 999999 DISPLAY "ABOVE" END-IF
           IF TINY / NOUGHT < -999999 DISPLAY "BELOW" END-IF
           IF NOUGHT / NOUGHT = 0 DISPLAY "ZERO" END-IF
      * A digit that a MOVE loses under a symbol is still seen.
           MOVE TINY TO TRAILED DISPLAY "[" TRAILED "]"
           COMPUTE TRAILED = TINY DISPLAY "[" TRAILED "]"
           MOVE LARGE TO LED DISPLAY "[" LED "]"
           COMPUTE LED = LARGE DISPLAY "[" LED "]"
      * A MOVE keeps the sign of a zero, and arithmetic does not.
           MOVE TINY TO DIGIT DISPLAY WHOLE
           COMPUTE DIGIT = TINY DISPLAY WHOLE
           MOVE CENTS TO DIGIT DISPLAY WHOLE
           COMPUTE TINY DIGIT = TINY DISPLAY WHOLE
           DIVIDE LARGE BY 7 GIVING QUOTIENT REMAINDER REST
               ON SIZE ERROR DISPLAY QUOTIENT " " REST
           END-DIVIDE
      * A VALUE is neither justified nor edited.
           INITIALIZE ON-RIGHT SLASHED CENTS ALL TO VALUE
           DISPLAY "[" ON-RIGHT "]" SLASHED CENTS
           PERFORM VARYING TURN FROM 1 BY 1 UNTIL TURN > 2
               COMPUTE LED OTHER-ONE = TURN + 1000
               DISPLAY "[" LED "]" OTHER-ONE
               COMPUTE LED = TURN + 1000
               DISPLAY "[" LED "]"
           END-PERFORM
           STOP RUN.
      *>> stdout: 65531
      *>> stdout: 00005
      *>> stdout: 00004
      *>> stdout: ABOVE
      *>> stdout: BELOW
      *>> stdout: ZERO
      *>> stdout: [  .00-]
      *>> stdout: [      ]
      *>> stdout: [$005]
      *>> stdout: [$  5]
      *>> stdout: p
      *>> stdout: 0
      *>> stdout: p
      *>> stdout: 0
      *>> stdout: 0 4
      *>> stdout: [AB  ]AB/CD-0.25
      *>> stdout: [$  1]+1001
      *>> stdout: [$  1]
      *>> stdout: [$  2]+1002
      *>> stdout: [$  2]
