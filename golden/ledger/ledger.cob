      * Prints a ledger from a journal that is in order of account.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LEDGER.

       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT JOURNAL ASSIGN TO "journal.dat"
               ORGANIZATION IS LINE SEQUENTIAL.

       DATA DIVISION.
       FILE SECTION.
       FD  JOURNAL.
       COPY POSTING.

       WORKING-STORAGE SECTION.
       01  JOURNAL-STATE           PIC X VALUE "R".
           88  END-OF-JOURNAL      VALUE "E".
       01  CURRENT-ACCOUNT         PIC X(12).
       01  BALANCE                 PIC S9(9)V99 COMP-3.

       01  TOTALS.
           05  DEBITS              PIC S9(9)V99 COMP-3 VALUE ZERO.
           05  CREDITS             PIC S9(9)V99 COMP-3 VALUE ZERO.
           05  REJECTED            PIC 9(3) VALUE ZERO.

       01  DETAIL-LINE.
           05  FILLER              PIC XX VALUE SPACES.
           05  LINE-DATE           PIC 9999/99/99.
           05  FILLER              PIC XX VALUE SPACES.
           05  LINE-DETAILS        PIC X(24).
           05  LINE-DEBIT          PIC Z,ZZZ,ZZ9.99 BLANK WHEN ZERO.
           05  LINE-CREDIT         PIC Z,ZZZ,ZZ9.99 BLANK WHEN ZERO.
           05  LINE-BALANCE        PIC ZZZ,ZZZ,ZZ9.99CR.

       01  TOTAL-LINE.
           05  FILLER              PIC X(38) VALUE "TOTAL".
           05  TOTAL-DEBITS        PIC $$$$$,$$9.99.
           05  TOTAL-CREDITS       PIC $$$$$,$$9.99.

       PROCEDURE DIVISION.
       PRINT-LEDGER.
           OPEN INPUT JOURNAL
           PERFORM READ-POSTING
           PERFORM PRINT-ACCOUNT UNTIL END-OF-JOURNAL
           CLOSE JOURNAL
           PERFORM PRINT-TOTALS
           STOP RUN.

       READ-POSTING.
           READ JOURNAL
               AT END SET END-OF-JOURNAL TO TRUE
           END-READ.

       PRINT-ACCOUNT.
           MOVE ACCOUNT TO CURRENT-ACCOUNT
           MOVE ZERO TO BALANCE
           DISPLAY CURRENT-ACCOUNT
           PERFORM UNTIL END-OF-JOURNAL OR ACCOUNT NOT = CURRENT-ACCOUNT
               IF AMOUNT IS NUMERIC AND (DEBIT OR CREDIT)
                   PERFORM POST-AMOUNT
                   PERFORM PRINT-POSTING
               ELSE
                   ADD 1 TO REJECTED
                   DISPLAY "  ** REJECTED " DETAILS
               END-IF
               PERFORM READ-POSTING
           END-PERFORM.

      * A debit raises the balance, and a credit lowers it.
       POST-AMOUNT.
           IF DEBIT
               ADD AMOUNT TO BALANCE DEBITS
           ELSE
               SUBTRACT AMOUNT FROM BALANCE
               ADD AMOUNT TO CREDITS
           END-IF.

       PRINT-POSTING.
           MOVE POSTED-ON TO LINE-DATE
           MOVE DETAILS TO LINE-DETAILS
           MOVE ZERO TO LINE-DEBIT LINE-CREDIT
           IF DEBIT
               MOVE AMOUNT TO LINE-DEBIT
           ELSE
               MOVE AMOUNT TO LINE-CREDIT
           END-IF
           MOVE BALANCE TO LINE-BALANCE
           DISPLAY DETAIL-LINE.

       PRINT-TOTALS.
           MOVE DEBITS TO TOTAL-DEBITS
           MOVE CREDITS TO TOTAL-CREDITS
           DISPLAY TOTAL-LINE
           EVALUATE TRUE
               WHEN DEBITS NOT = CREDITS
                   DISPLAY "THE BOOKS DO NOT BALANCE"
                   MOVE 4 TO RETURN-CODE
               WHEN REJECTED > 0
                   DISPLAY "THE BOOKS BALANCE; REJECTED: " REJECTED
               WHEN OTHER
                   DISPLAY "THE BOOKS BALANCE"
           END-EVALUATE.
