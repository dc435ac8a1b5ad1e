      * A built-in routine takes an address and a count, so it goes on
      * through the record.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORDS-HELD.
           05  HEAD PIC X(2) VALUE "ab".
           05  PAIR PIC X(2) OCCURS 3 VALUE "cd".
       01  SPOT BINARY-LONG VALUE 2.
       PROCEDURE DIVISION.
           CALL "CBL_TOUPPER" USING HEAD BY VALUE 3
           CALL "CBL_TOUPPER" USING PAIR (SPOT) (2:1) BY VALUE SPOT
           DISPLAY WORDS-HELD
           GOBACK.
       END PROGRAM DEMO.
      *>> stdout: ABCdcDCd
