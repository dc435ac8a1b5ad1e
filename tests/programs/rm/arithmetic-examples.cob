       IDENTIFICATION DIVISION.
       PROGRAM-ID. SUMS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  PAY     PIC 9(4)V99 VALUE 120.50.
       77  LOAD    PIC 9(3)V9  VALUE 123.4.
       77  SHARE   PIC 99.
       77  HRS     PIC 99 COMP-1 VALUE 14.
       77  MIN     PIC 99 COMP-1 VALUE 41.
       77  SECONDS PIC 9(5).
       77  TALLY   PIC 9 VALUE 0.
       77  CLOCK   PIC 9(6)V99.
       01  TOTALS.
           02  ELEMENT OCCURS 2.
               03  UNITS PIC 9.
               03  TENS  PIC 9.
       01  CENSUS.
           02  CONTINENT OCCURS 10.
               03  COUNTRY OCCURS 50.
                   04  CITY OCCURS 100.
                       05  POPULATION PIC 9(12).
       PROCEDURE DIVISION.
       MAIN-LINE.
           ADD PAY TO PAY.  DISPLAY PAY.
           SUBTRACT 2.68, HRS, MIN FROM PAY ROUNDED.  DISPLAY PAY.
           DIVIDE LOAD BY 2.5 GIVING SHARE ROUNDED.  DISPLAY SHARE.
           COMPUTE SECONDS = (((HRS * 60) + MIN) * 60) + 5.
           DISPLAY SECONDS.
           COMPUTE SHARE = PAY / TALLY ON SIZE ERROR MOVE 0 TO SHARE.
           MOVE "1234" TO TOTALS.
           ADD CORRESPONDING ELEMENT (1) TO ELEMENT (2).
           MOVE 9 TO POPULATION (10, 50, 100).
           DISPLAY SHARE " " TOTALS " " POPULATION (10, 50, 100).
           DISPLAY """TWENTY""?" -1.234 +.1234.
           IF TOTALS IS ALPHABETIC, DISPLAY "LETTERS";
               ELSE IF TOTALS IS NUMERIC, DISPLAY "DIGITS";
               ELSE NEXT SENTENCE.
      *>> options: --dialect rm
      *>> stdout: 024100
      *>> stdout: 018332
      *>> stdout: 49
      *>> stdout: 52865
      *>> stdout: 00 1246 000000000009
      *>> stdout: "TWENTY"?-1.234+.1234
      *>> stdout: DIGITS
