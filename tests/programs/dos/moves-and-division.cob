       IDENTIFICATION DIVISION.
       PROGRAM-ID. SUMS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CELL      PIC X(10).
       01  AMOUNT    PIC S999V99.
       01  WHOLE     PIC S99 VALUE -12.
       01  NOTHING   PIC 9 VALUE 0.
       01  REST      PIC S99.
       01  SLASHED   PIC XX/XX.
       01  OLD-ONES  PIC XX VALUE "ab".
       01  NEW-ONES  PIC X(4) VALUE "1234".
       PROCEDURE DIVISION.
       AMOUNTS.
           MOVE "**12.5DB" TO CELL  PERFORM TAKE
           MOVE "1.2.3" TO CELL     PERFORM TAKE
           MOVE "-1-" TO CELL       PERFORM TAKE
           MOVE "12 KG" TO CELL     PERFORM TAKE
           MOVE "+.5" TO CELL       PERFORM TAKE
           MOVE WHOLE TO CELL SLASHED
           DISPLAY CELL (:2) SLASHED "|".
       DIVISIONS.
           DIVIDE WHOLE BY NOTHING GIVING WHOLE REMAINDER REST
               ON SIZE ERROR DISPLAY "BY ZERO" WHOLE REST
               ELSE DISPLAY "NOT EXPECTED".
           DIVIDE NOTHING INTO REST AMOUNT
           DISPLAY REST AMOUNT
           MOVE 2 TO NOTHING
           COMPUTE REST = 500 / NOTHING
               ON SIZE ERROR DISPLAY "TOO LARGE"
           END-COMPUTE
           IF NOTHING = 2
               DIVIDE 9 BY NOTHING GIVING REST
                   ON SIZE ERROR DISPLAY "NOT EXPECTED"
                   ELSE DISPLAY "FITS" REST
           ELSE DISPLAY "NOT EXPECTED".
       LETTERS.
           MOVE "cab o'hara" TO CELL
           INSPECT CELL CONVERTING INITIALS
           DISPLAY CELL
           INSPECT CELL CONVERTING OLD-ONES TO NEW-ONES
           DISPLAY CELL
           INITIALIZE CELL
           STRING "ONE " "TWO" DELIMITED BY SPACE INTO CELL
           DISPLAY CELL "|"
           STOP RUN.
       TAKE.
           MOVE CELL TO AMOUNT
           DISPLAY AMOUNT.
      *>> options: --dialect dos
      *>> stdout:  -12.50
      *>> stdout:    0.00
      *>> stdout:    0.00
      *>> stdout:    0.00
      *>> stdout:    0.50
      *>> stdout: 1212/  |
      *>> stdout: BY ZERO  0-12
      *>> stdout:   0   0.00
      *>> stdout: TOO LARGE
      *>> stdout: FITS  4
      *>> stdout: Cab O'Hara
      *>> stdout: C12 O'H1r1
      *>> stdout: ONETWO    |
