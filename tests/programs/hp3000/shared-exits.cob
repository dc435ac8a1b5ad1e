       IDENTIFICATION DIVISION.
       PROGRAM-ID. EXITS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  N       PIC S9 VALUE 0.
       77  TRIES   PIC 9 COMP VALUE 0.
       PROCEDURE DIVISION.
       THROUGH-THE-OUTER-EXIT.
           PERFORM BOOK THRU BOOK-EXIT VARYING N FROM -1 BY 1
               UNTIL N > 1.
           IF N = 2 PERFORM BOOK THRU BOOK-EXIT 2 TIMES
           ELSE DISPLAY "WRONG".
       ABANDONED.
           PERFORM TRY THRU TRY-EXIT.
           DISPLAY "BACK AFTER " TRIES.
           GO TO TRY.
       RECOVER.
           PERFORM TRY THRU TRY-EXIT.
           DISPLAY "BACK IN RECOVER".
           GO TO TRY.
       BOOK.
           PERFORM CHECK-IT THRU CHECK-EXIT.
           DISPLAY "BOOKED".
       BOOK-EXIT.
           EXIT.
       CHECK-IT.
           IF N = 0 DISPLAY "REFUSED" GO TO BOOK-EXIT.
       CHECK-EXIT.
           EXIT.
       TRY.
           ADD 1 TO TRIES.
           IF TRIES = 1 GO TO RECOVER.
       TRY-EXIT.
           EXIT.
       BEYOND.
           DISPLAY "FELL THROUGH AT " TRIES.
           STOP RUN.
      *>> options: --dialect hp3000
      *>> stdout: BOOKED
      *>> stdout: REFUSED
      *>> stdout: BOOKED
      *>> stdout: BOOKED
      *>> stdout: BOOKED
      *>> stdout: BACK IN RECOVER
      *>> stdout: FELL THROUGH AT 3
