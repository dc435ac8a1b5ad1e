       IDENTIFICATION DIVISION.
       PROGRAM-ID. FULL-BINARY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PORT PIC 9(4) COMP.
       01  PORT-BYTES REDEFINES PORT PIC XX.
       01  SMALL PIC S99 BINARY.
       01  RATE PIC S9(3)V9 COMP.
       01  LONG-ONE PIC S9(18) COMP.
       01  PACKED PIC S9(3)V9 COMP-3.
       01  SHOWN PIC -(19)9.9.
       01  DIGITS PIC X(8).
       01  WIDE PIC S9(9) VALUE 70000.
       PROCEDURE DIVISION.
           MOVE 65535 TO PORT
           MOVE PORT TO SHOWN DIGITS DISPLAY SHOWN " " PORT " " DIGITS
           MOVE WIDE TO PORT
           MOVE PORT TO SHOWN DISPLAY SHOWN " " PORT
           MOVE 99 TO SMALL ADD 1 TO SMALL
           MOVE SMALL TO SHOWN DISPLAY SHOWN " " SMALL
           ADD 100 TO SMALL
           MOVE SMALL TO SHOWN DISPLAY SHOWN " " SMALL
           COMPUTE RATE = 3000.5 ON SIZE ERROR DISPLAY "LOST".
           MOVE RATE TO SHOWN DISPLAY SHOWN " " RATE
           COMPUTE RATE = 4000.5 ON SIZE ERROR DISPLAY "LOST".
           COMPUTE RATE = 4000.5
           MOVE RATE TO SHOWN DISPLAY SHOWN " " RATE
           MOVE 1 TO PORT SUBTRACT 2 FROM PORT
           MOVE PORT TO SHOWN DISPLAY SHOWN " " PORT
           COMPUTE PORT = 1 - WIDE / 7
           MOVE PORT TO SHOWN DISPLAY SHOWN " " PORT
           MOVE -9223372036854775807 TO LONG-ONE
           MOVE LONG-ONE TO SHOWN DISPLAY SHOWN " " LONG-ONE
           MOVE 1234.5 TO PACKED DISPLAY PACKED
           STOP RUN.
      *>> options: --no-binary-truncate
      *>> stdout:                65535.0 5535 5535    \n
      *>> stdout:                 4464.0 4464
      *>> stdout:                  100.0 +00
      *>> stdout:                  -56.0 -56
      *>> stdout:                 3000.5 +000.5
      *>> stdout: LOST
      *>> stdout:                -2553.1 -553.1
      *>> stdout:                65535.0 5535
      *>> stdout:                 9999.0 9999
      *>> stdout: -9223372036854775807.0 -223372036854775807
      *>> stdout: +234.5
