       ID DIVISION.
       PROGRAM-ID. OLDER.
       REMARKS. IT'S FROM 1972.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORD PIC X(6) VALUE "BANANA".
       01  N    PIC 9 VALUE 1.
       01  NOTE PIC X.
       PROCEDURE DIVISION.
       MAIN.
           READY TRACE.
           EXAMINE WORD TALLYING ALL "A" REPLACING BY "O".
           EXAMINE WORD TALLYING UNTIL FIRST "N".
           DISPLAY TALLY.
           TRANSFORM WORD CHARACTERS FROM "BN" TO "-".
           EXHIBIT NAMED WORD N.
           IF N = 2 DISPLAY "TWO" OTHERWISE DISPLAY "OTHER".
           NOTE THAT THIS ISN'T RUN.
           MOVE "N" TO
               NOTE DISPLAY NOTE.
           PERFORM WATCH. ADD 1 TO N. PERFORM WATCH.
           GOBACK.
       WATCH.
           EXHIBIT CHANGED NAMED WORD N.
           EXHIBIT CHANGED WORD N.
      *>> options: --dialect ibm
      *>> stdout: 00002
      *>> stdout: WORD = -O-O-O N = 1
      *>> stdout: OTHER
      *>> stdout: N
      *>> stdout: WORD = -O-O-O N = 1
      *>> stdout: -O-O-O 1
      *>> stdout: N = 2
      *>> stdout:        2
