       IDENTIFICATION DIVISION.
       PROGRAM-ID. DATES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  STORED.
           05  DUE   USAGE DATE.
       01  PAID      USAGE DATE VALUE ZERO.
       01  SHOWN     PIC X(10).
       01  DIGITS    PIC 9(8) VALUE 19991231.
       01  WEEKDAY   PIC 9.
       01  LETTER    PIC X.
       PROCEDURE DIVISION.
       MAIN-LINE.
           MOVE "29/2/2000" TO DUE
           MOVE DUE TO SHOWN WEEKDAY
           DISPLAY SHOWN WEEKDAY " " STORED
           MOVE DIGITS TO PAID
           IF PAID < DUE AND PAID = 19991231 AND DUE > "28/02/2000"
               DISPLAY PAID " COMES FIRST"
           END-IF
           MOVE "29/02/1900" TO PAID
           IF PAID = ZERO DISPLAY "[" PAID "]" END-IF
           ACCEPT PAID FROM PARAMETERS
           SET DATE TO PAID
           ACCEPT DIGITS FROM DATE
           ACCEPT LETTER FROM DAY-OF-WEEK
           ACCEPT DUE FROM DATE
           DISPLAY DIGITS " " LETTER " " DUE
           MOVE ZERO TO DUE
           MOVE DUE TO WEEKDAY
           DISPLAY WEEKDAY
           CALL "AMERICAN" USING PAID.
       END PROGRAM DATES.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. AMERICAN.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES. DATE IS "mm-dd-yy".
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  YEARS PIC 9(8).
       LINKAGE SECTION.
       01  GIVEN USAGE DATE.
       PROCEDURE DIVISION USING GIVEN.
           DISPLAY GIVEN
           MOVE "12-31-79" TO GIVEN
           SET DATE TO GIVEN
           ACCEPT YEARS FROM DATE
           DISPLAY YEARS.
       END PROGRAM AMERICAN.
      *>> options: --dialect dos
      *>> arguments: 04/07/1993
      *>> stdout: 29/02/2000 3 \x00\x029\x7F
      *>> stdout: 31/12/1999 COMES FIRST
      *>> stdout: [          ]
      *>> stdout:  19930704 1 04/07/1993
      *>> stdout:  0
      *>> stdout: 07-04-93
      *>> stdout:  20791231
