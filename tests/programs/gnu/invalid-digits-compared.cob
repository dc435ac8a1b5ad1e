       IDENTIFICATION DIVISION.
       PROGRAM-ID. COMPARED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REC.
           05  WHOLE  PIC 9(4).
               88  IS-NONE VALUE 0.
           05  TWIN   PIC 9(4).
           05  SCALED PIC 99V99.
           05  MONEY  PIC S9(5)V99.
           05  PACKED PIC S9(5) COMP-3.
       01  ROWS.
           05  ROW OCCURS 5 ASCENDING ROW-KEY INDEXED BY AT-ROW.
               10  ROW-KEY PIC 9(2).
       PROCEDURE DIVISION.
           MOVE SPACES TO REC PERFORM TELL
           MOVE LOW-VALUES TO REC PERFORM TELL
           MOVE HIGH-VALUES TO REC PERFORM TELL
           MOVE ALL "A" TO REC PERFORM TELL
           MOVE "      0507" TO ROWS
           SEARCH ALL ROW AT END DISPLAY "no zero"
               WHEN ROW-KEY (AT-ROW) = 0 DISPLAY "zero"
           END-SEARCH
           MOVE X"3939202030300000FFFF" TO ROWS
           SORT ROW ASCENDING ROW-KEY
           DISPLAY "[" ROWS "]"
           STOP RUN.
       TELL.
           IF WHOLE = 0 OR IS-NONE DISPLAY "zero " NO ADVANCING END-IF
           IF WHOLE < 0 DISPLAY "below " NO ADVANCING END-IF
           IF WHOLE > 9999 DISPLAY "above " NO ADVANCING END-IF
           IF WHOLE = TWIN DISPLAY "twin " NO ADVANCING END-IF
           IF WHOLE = SPACES DISPLAY "spaces " NO ADVANCING END-IF
           IF WHOLE = HIGH-VALUES DISPLAY "high " NO ADVANCING END-IF
           IF SCALED > 0 DISPLAY "scaled+ " NO ADVANCING END-IF
           IF MONEY NEGATIVE DISPLAY "money- " NO ADVANCING END-IF
           IF MONEY > PACKED DISPLAY "money> " NO ADVANCING END-IF
           IF PACKED = 0 DISPLAY "packed0 " NO ADVANCING END-IF
           EVALUATE WHOLE
               WHEN 0 DISPLAY "none"
               WHEN 1 THRU 9999 DISPLAY "some"
               WHEN OTHER DISPLAY "other"
           END-EVALUATE.
      *>> stdout: below twin spaces scaled+ money> other
      *>> stdout: below twin money- packed0 other
      *>> stdout: above twin high scaled+ other
      *>> stdout: above twin scaled+ money> other
      *>> stdout: no zero
      *>> stdout: [\x00\x000099\xFF\xFF  ]
