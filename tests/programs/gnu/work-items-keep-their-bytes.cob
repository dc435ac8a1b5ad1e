       IDENTIFICATION DIVISION.
       PROGRAM-ID. KEPT.
       *> Each work item here looks as if only its value mattered.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REC.
           05  IN-KEY    PIC 9(4).
           05  IN-RATE   PIC 9V99.
           05  IN-BINARY PIC 9(4) COMP.
           05  IN-COUNT  PIC 9.
       01  OUT.
           05  OUT-ZONED  PIC S9.
           05  OUT-PACKED PIC S9 COMP-3.
       01  HOLD-KEY    PIC 9(4).
       01  SECOND-HOLD PIC 9(4).
       01  TOP-RATE    PIC 9V99 VALUE 5.
       01  FROM-BINARY PIC 9(4).
       01  OVERFLOWED  PIC S9 VALUE -5.
       01  HALF        PIC S9V9.
       01  FIXED-HALF  PIC S9V9 COMP-3 VALUE -0.5.
       01  I           PIC 9(4).
       01  J           PIC 9(4).
       01  TRIES       PIC 9(4).
       PROCEDURE DIVISION.
           MOVE HIGH-VALUES TO REC
           MOVE IN-KEY TO HOLD-KEY
           MOVE HOLD-KEY TO SECOND-HOLD
           IF SECOND-HOLD = IN-KEY DISPLAY "same key" END-IF
           MOVE IN-BINARY TO FROM-BINARY
           IF FROM-BINARY = 5535 DISPLAY "cut to the picture" END-IF
           MOVE SPACES TO REC
           IF IN-RATE < TOP-RATE DISPLAY "compared as bytes" END-IF
           PERFORM VARYING I FROM 0 BY 1 UNTIL I > IN-COUNT
               DISPLAY "a round"
           END-PERFORM
           SUBTRACT 5 FROM OVERFLOWED
           MOVE OVERFLOWED TO OUT-ZONED
           COMPUTE HALF = TOP-RATE / -10
           MOVE HALF TO OUT-PACKED
           DISPLAY OUT
           MOVE FIXED-HALF TO OUT-PACKED
           DISPLAY OUT
           MOVE 1 TO J.
       AGAIN.
           IF J > 3 GO TO DONE.
           ADD 1 TO TRIES
           IF TRIES = 2 GO TO AGAIN.
           ADD 1 TO J
           GO TO AGAIN.
       DONE.
           DISPLAY TRIES
           STOP RUN.
      *>> stdout: same key
      *>> stdout: cut to the picture
      *>> stdout: compared as bytes
      *>> stdout: p\x0D
      *>> stdout: p\x0C
      *>> stdout: 0004
