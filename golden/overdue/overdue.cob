       IDENTIFICATION DIVISION.
       PROGRAM-ID. Overdue loans by branch.
      * RUN OVERDUE date pattern
      * Lists the late loans in each branch's file, with their fines.
      * Its names and titles are made up.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. Any PC with 256K.
       SPECIAL-NAMES.
           DATE IS "dd/mm/ccyy".
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LOANS ASSIGN TO LOAN-PATH
               ORGANIZATION IS LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  LOANS.
       01  LOAN.
           05  BORROWER        PIC X(16).
           05  BOOK            PIC X(20).
           05  DUE-TEXT        PIC X(11).
           05  DAILY-TEXT      PIC X(8).
       WORKING-STORAGE SECTION.
       01  LOAN-PATH           PIC X(12).
       01  TODAY               USAGE DATE.
       01  DUE                 USAGE DATE.
       01  WEEKDAY             PIC 9.
       01  DAY-NAMES           PIC X(21) VALUE "SunMonTueWedThuFriSat".
       01  DAY-TABLE REDEFINES DAY-NAMES.
           05  DAY-NAME        PIC XXX OCCURS 7 TIMES.
       01  DAYS-LATE           PIC 999.
       01  DAILY-RATE          PIC 9V99.
       01  FINE                PIC 99V99.
       01  BRANCH.
           05  LATE-LOANS      PIC 99.
           05  FINES           PIC 9(4)V99 COMP-3.
       01  AVERAGE             PIC 99V99.
       PROCEDURE DIVISION.
       MAIN-LINE.
           ACCEPT TODAY FROM PARAMETERS
           IF TODAY = ZERO ACCEPT TODAY FROM DATE END-IF
           MOVE TODAY TO WEEKDAY
           DISPLAY AT 0101 ATTRIBUTE "WB" "Overdue on "
               DAY-NAME (WEEKDAY) " " TODAY ATTRIBUTE "NW"
           ACCEPT LOAN-PATH FROM PARAMETERS
           ACCEPT LOAN-PATH FROM FILE-ID
           PERFORM UNTIL LOAN-PATH = SPACES
               PERFORM LIST-BRANCH
               ACCEPT LOAN-PATH FROM NEXT FILE-ID
           END-PERFORM
           STOP RUN.
       LIST-BRANCH.
           MOVE ZERO TO LATE-LOANS FINES
           OPEN INPUT LOANS
           PERFORM UNTIL EXIT
               READ LOANS AT END EXIT PERFORM END-READ
               INSPECT BORROWER CONVERTING INITIALS
               INSPECT BOOK CONVERTING TO ALPHABETIC-UPPER
               MOVE DUE-TEXT TO DUE
               IF DUE = ZERO
                   STOP AT 2401 BELL BORROWER "has no valid date"
               ELSE
                   IF DUE < TODAY PERFORM CHARGE-LOAN END-IF
               END-IF
           END-PERFORM
           CLOSE LOANS
      * A branch with no late loans has an average of zero.
           DIVIDE FINES BY LATE-LOANS GIVING AVERAGE ROUNDED
           STOP AT 2301 LOAN-PATH LATE-LOANS " late, fines" FINES
               ", average" AVERAGE.
       CHARGE-LOAN.
           SUBTRACT DUE FROM TODAY GIVING DAYS-LATE
           MOVE DAILY-TEXT TO DAILY-RATE
           CALL "FINES.RUN" USING DAYS-LATE DAILY-RATE FINE
           ADD 1 TO LATE-LOANS
           ADD FINE TO FINES
           STOP AT 0303 BORROWER BOOK DUE DAYS-LATE FINE.
