       IDENTIFICATION DIVISION.
       PROGRAM-ID. OF-THE-PROGRAM.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  AMOUNT PIC S9(3)V9 COMP-3.
       01  SHOWN PIC -9(3).9.
       01  STAMP.
           05  STAMP-DATE PIC 9(8).
           05  STAMP-TIME PIC 9(6).
           05  FILLER PIC X(7).
       01  SPELLED PIC X(20).
       01  OWN-PATH PIC X(500).
       PROCEDURE DIVISION.
           DISPLAY FUNCTION MODULE-ID " " FUNCTION MODULE-SOURCE
           MOVE FUNCTION LOWEST-ALGEBRAIC (AMOUNT) TO SHOWN
           DISPLAY SHOWN " " FUNCTION LENGTH-AN (AMOUNT)
           MOVE FUNCTION WHEN-COMPILED TO STAMP
           IF FUNCTION TEST-DATE-YYYYMMDD (STAMP-DATE) = 0
               AND STAMP-DATE = FUNCTION MODULE-DATE
               AND STAMP-TIME = FUNCTION MODULE-TIME
               DISPLAY "one moment"
           END-IF
           MOVE FUNCTION MODULE-FORMATTED-DATE TO SPELLED
           IF SPELLED (8:4) = STAMP (1:4)
               AND SPELLED (19:2) = STAMP (13:2)
               DISPLAY "spelled out"
           END-IF
           MOVE FUNCTION MODULE-PATH TO OWN-PATH
           CALL "CBL_CHECK_FILE_EXIST" USING OWN-PATH STAMP
           DISPLAY RETURN-CODE
           DISPLAY "[" FUNCTION EXCEPTION-LOCATION "]["
               FUNCTION EXCEPTION-STATEMENT "]"
           STOP RUN.
      *>> stdout: OF-THE-PROGRAM of-the-program.cob
      *>> stdout: -999.9 3
      *>> stdout: one moment
      *>> stdout: spelled out
      *>> stdout: +000000000
      *>> stdout: [ ][                               ]
