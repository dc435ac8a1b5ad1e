       IDENTIFICATION DIVISION.
       PROGRAM-ID. ORDER-FORM.
      * Takes orders on a form, until the item is left blank.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           CRT STATUS IS LAST-KEY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LAST-KEY                PIC 9(4).
           88  QUIT-KEY            VALUE 1003.
       01  ORDER-LINE.
           05  ITEM-NAME           PIC X(12).
           05  QUANTITY            PIC 999.
           05  PRICE               PIC 999V99.
           05  CLERK-CODE          PIC X(4).
       01  TOTAL                   PIC 9(7)V99 VALUE ZERO.
       SCREEN SECTION.
       01  ORDER-SCREEN FOREGROUND-COLOR 7 BACKGROUND-COLOR 1.
           05  BLANK SCREEN.
           05  LINE 1 COLUMN 10 VALUE "ORDER ENTRY" HIGHLIGHT.
           05  LINE 3 COLUMN 2 VALUE "Item".
           05  COLUMN 12 PIC X(12) USING ITEM-NAME.
           05  LINE PLUS 1 COLUMN 2 VALUE "Quantity".
           05  COLUMN 12 PIC 999 USING QUANTITY AUTO.
           05  LINE PLUS 1 COLUMN 2 VALUE "Price".
           05  COLUMN 12 PIC ZZ9.99 USING PRICE.
      * The code is not for the customer to see.
           05  LINE PLUS 1 COLUMN 2 VALUE "Clerk".
           05  COLUMN 12 PIC X(4) USING CLERK-CODE SECURE.
           05  TOTAL-LINE.
               10  LINE 8 COLUMN 2 VALUE "Total".
               10  COLUMN PLUS 5 PIC $$,$$9.99 FROM TOTAL
                   REVERSE-VIDEO.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM TAKE-ORDER WITH TEST AFTER
               UNTIL QUIT-KEY OR ITEM-NAME = SPACES
           DISPLAY TOTAL-LINE
           DISPLAY "Goodbye" AT 1002 WITH FOREGROUND-COLOR 2
           STOP RUN.
       TAKE-ORDER.
           INITIALIZE ORDER-LINE
           DISPLAY ORDER-SCREEN
           ACCEPT ORDER-SCREEN
               NOT ON EXCEPTION
                   COMPUTE TOTAL = TOTAL + QUANTITY * PRICE
           END-ACCEPT.
