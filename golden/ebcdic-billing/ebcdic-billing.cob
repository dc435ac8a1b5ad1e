       CBL TRUNC(STD),APOST,RENT
       ID DIVISION.
       PROGRAM-ID. WATERBIL.
      *****************************************************************
      * CHARGES FOR THE WATER THAT EACH METER HAS MEASURED, AND       *
      * WRITES THE NEW MASTER. THE PARM IS THE BILLING PERIOD.        *
      *****************************************************************
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT OLD-MASTER ASSIGN TO UT-S-OLDMAST.
           SELECT NEW-MASTER ASSIGN TO UT-S-NEWMAST.
           EJECT
       DATA DIVISION.
       FILE SECTION.
       FD  OLD-MASTER
           RECORDING MODE IS F
           BLOCK CONTAINS 0 RECORDS.
       COPY METERREC REPLACING ==:TAG:== BY ==METER==.
       FD  NEW-MASTER
           RECORDING MODE IS F
           BLOCK CONTAINS 0 RECORDS.
       01  NEW-RECORD                  PIC X(40).

       WORKING-STORAGE SECTION.
       01  WS-EOF-SW                   PIC X VALUE 'N'.
           88  END-OF-MASTER           VALUE 'Y'.
       01  WS-LAST-ACCOUNT             PIC X(6) VALUE LOW-VALUES.
       01  WS-UNITS                    PIC S9(7) COMP-3.
       01  WS-RATE                     PIC S9V999 COMP-3.
       01  WS-CHARGE                   PIC S9(5)V99 COMP-3.
       01  WS-TOTAL                    PIC S9(7)V99 COMP-3 VALUE +0.
       01  WS-LINE.
           05  LINE-ACCOUNT            PIC X(7).
           05  LINE-CUSTOMER           PIC X(16).
           05  LINE-CHARGE             PIC ZZ,ZZ9.99.
           05  LINE-BALANCE            PIC ZZZ,ZZ9.99CR.

       LINKAGE SECTION.
       01  LS-PARM.
           05  LS-PARM-LENGTH          PIC S9(4) COMP.
           05  LS-PERIOD               PIC X(7).
           EJECT
       PROCEDURE DIVISION USING LS-PARM.
       0000-MAINLINE.
           DISPLAY 'WATER BILLS FOR ' LS-PERIOD
           OPEN INPUT OLD-MASTER OUTPUT NEW-MASTER
           PERFORM 8000-READ-MASTER
           PERFORM 1000-BILL-METER THRU 1000-EXIT UNTIL END-OF-MASTER
           CLOSE OLD-MASTER NEW-MASTER
           DISPLAY 'TOTAL CHARGED ' WS-TOTAL
           GOBACK.

       1000-BILL-METER.
      * LETTERS COME BEFORE DIGITS.
           IF METER-ACCOUNT NOT > WS-LAST-ACCOUNT
               DISPLAY METER-ACCOUNT ' IS OUT OF SEQUENCE'
               MOVE 4 TO RETURN-CODE
               PERFORM 8000-READ-MASTER
               GO TO 1000-EXIT.
           MOVE METER-ACCOUNT TO WS-LAST-ACCOUNT
           PERFORM 2000-CHARGE
           PERFORM 3000-SHOW
           MOVE METER-THIS-READING TO METER-LAST-READING
           WRITE NEW-RECORD FROM METER-RECORD
           PERFORM 8000-READ-MASTER.
       1000-EXIT.
           EXIT.

       2000-CHARGE.
           SUBTRACT METER-LAST-READING FROM METER-THIS-READING
               GIVING WS-UNITS
           IF METER-DOMESTIC
               MOVE 1.215 TO WS-RATE
           ELSE
               MOVE 0.980 TO WS-RATE
           END-IF
      * THE STANDING CHARGE IS 50 A YEAR.
           COMPUTE WS-CHARGE =
               WS-UNITS * WS-RATE + METER-DAYS / 365 * 50
           ADD WS-CHARGE TO METER-BALANCE WS-TOTAL.

       3000-SHOW.
           MOVE METER-ACCOUNT TO LINE-ACCOUNT
           MOVE METER-CUSTOMER TO LINE-CUSTOMER
           MOVE WS-CHARGE TO LINE-CHARGE
           MOVE METER-BALANCE TO LINE-BALANCE
           DISPLAY WS-LINE.

       8000-READ-MASTER.
           READ OLD-MASTER
               AT END SET END-OF-MASTER TO TRUE
           END-READ.
