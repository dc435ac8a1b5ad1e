       IDENTIFICATION DIVISION.
       PROGRAM-ID. RARER-PHRASES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NOTES ASSIGN TO "notes" FILE STATUS STATE.
       DATA DIVISION.
       FILE SECTION.
       FD  NOTES.
       01  NOTE-TEXT PIC X(4).
       WORKING-STORAGE SECTION.
       01  STATE PIC XX.
       01  BALANCE PIC S99 VALUE -5.
       01  ENTRY-FORM VALUE ALL "?".
           05  TITLE-TEXT PIC X(3).
           05  STAMP PIC X/X.
           05  QUANTITY PIC 99.
       01  ROWS.
           05  ROW-TEXT PIC X OCCURS 5 INDEXED BY AT-ROW.
       01  DIVIDER PIC X.
       01  DOCUMENT PIC X(70).
       01  OPERATOR PIC X(8).
       PROCEDURE DIVISION.
       MAIN.
           INITIALIZE ENTRY-FORM REPLACING ALPHANUMERIC BY "abc"
               ALPHANUMERIC-EDITED BY "12" THEN TO DEFAULT
           DISPLAY ENTRY-FORM
           XML GENERATE DOCUMENT FROM ENTRY-FORM WITH ATTRIBUTES
           DISPLAY FUNCTION TRIM (DOCUMENT)
           EVALUATE BALANCE IS NEGATIVE ALSO QUANTITY
               WHEN FALSE ALSO ANY DISPLAY "in credit"
               WHEN TRUE ALSO 1 THRU 9 DISPLAY "some"
               WHEN TRUE ALSO ANY DISPLAY "none"
           END-EVALUATE
           UNSTRING "ab;cd" DELIMITED BY "," OR ";"
               INTO TITLE-TEXT DELIMITER IN DIVIDER
           DISPLAY TITLE-TEXT DIVIDER
           MOVE "vwxyz" TO ROWS
           SET AT-ROW TO 5
           SET AT-ROW DOWN BY 3
           CALL STATIC "UPPER" USING BY REFERENCE ROW-TEXT (AT-ROW)
           DISPLAY ROWS
           OPEN OUTPUT NOTES
           UNLOCK NOTES RECORDS
           DISPLAY STATE
           CLOSE NOTES UNIT FOR REMOVAL
           DISPLAY STATE
           WRITE NOTE-TEXT FROM "kept"
           CLOSE NOTES
           ACCEPT OPERATOR FROM USER NAME
           DISPLAY OPERATOR
           PERFORM CHECK-SIGN
           STOP RUN WITH NORMAL STATUS 3.
       CHECK-SIGN.
           IF BALANCE IS NOT POSITIVE
               DISPLAY "leaving"
               EXIT PARAGRAPH
           END-IF
           DISPLAY "positive".
       END PROGRAM RARER-PHRASES.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. "UPPER".
       DATA DIVISION.
       LINKAGE SECTION.
       01  LETTER PIC X.
       PROCEDURE DIVISION USING LETTER.
           MOVE FUNCTION UPPER-CASE (LETTER) TO LETTER
           GOBACK.
       END PROGRAM "UPPER".
      *>> env: LOGNAME=clerk
      *>> stdout: abc1/200
      *>> stdout: <ENTRY-FORM TITLE-TEXT="abc" STAMP="1/2" QUANTITY="00"/>
      *>> stdout: none
      *>> stdout: ab ;
      *>> stdout: vWxyz
      *>> stdout: 00
      *>> stdout: 07
      *>> stdout: clerk   \n
      *>> stdout: leaving
      *>> file notes: kept\
      *>> exit: 3
