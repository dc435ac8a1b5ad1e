      * Subtotals, UPON, crossfooting, rolling forward and RESET.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SUMS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PRINT-FILE ASSIGN TO "out".
       DATA DIVISION.
       FILE SECTION.
       FD  PRINT-FILE REPORT IS LISTING.
       WORKING-STORAGE SECTION.
       01  REGION PIC X.
       01  CITY   PIC 9.
       01  AMOUNT PIC S99V9.
       REPORT SECTION.
       RD  LISTING CONTROLS FINAL REGION CITY.
       01  TYPE CH FINAL LINE PLUS 1 COLUMN 1 PIC X(3) VALUE "ALL".
       01  TYPE CH REGION LINE PLUS 1 COLUMN 1 PIC X SOURCE REGION.
       01  SALE TYPE DETAIL LINE PLUS 1.
           05  COLUMN 2 PIC 9 SOURCE CITY GROUP INDICATE.
           05  COLUMN 3 PIC X VALUE ":" GROUP INDICATE.
           05  COLUMN 5 PIC Z9.9 SOURCE AMOUNT.
       01  REFUND TYPE DETAIL.
       01  TYPE CF CITY LINE PLUS 1 NEXT GROUP PLUS 1.
           05  COLUMN 2 PIC 9 SOURCE CITY.
           05  SOLD COLUMN 4 PIC ZZ9.9 SUM AMOUNT UPON SALE.
           05  REPAID PIC S999V9 SUM AMOUNT UPON REFUND.
           05  NET COLUMN 10 PIC --9.9 SUM SOLD REPAID.
           05  COLUMN 16 PIC --9.9 SUM AMOUNT RESET ON REGION.
       01  TYPE CF REGION LINE PLUS 1.
           05  COLUMN 1 PIC X SOURCE REGION.
           05  BY-REGION COLUMN 10 PIC --9.9 SUM NET.
       01  TYPE CF FINAL LINE PLUS 2.
           05  COLUMN 10 PIC --9.9 SUM BY-REGION.
       PROCEDURE DIVISION.
       MAIN.
           OPEN OUTPUT PRINT-FILE
           INITIATE LISTING
           MOVE "N" TO REGION MOVE 1 TO CITY
           MOVE 10 TO AMOUNT GENERATE SALE
           MOVE 2.5 TO AMOUNT GENERATE SALE
           MOVE -20 TO AMOUNT GENERATE REFUND
           MOVE 2 TO CITY
           MOVE 30 TO AMOUNT GENERATE SALE
           MOVE "S" TO REGION
           MOVE 4 TO AMOUNT GENERATE SALE
           MOVE "X" TO REGION
           TERMINATE LISTING
           DISPLAY REGION
           CLOSE PRINT-FILE
           STOP RUN.
      *>> options: --dialect ansi85
      *>> stdout: X
      *>> file out: ALL
      *>> file out: N
      *>> file out:  1: 10.0
      *>> file out:      2.5
      *>> file out:  1  12.5  -7.5  -7.5
      *>> file out:
      *>> file out:  2: 30.0
      *>> file out:  2  30.0  30.0  22.5
      *>> file out: N         22.5
      *>> file out: S
      *>> file out:  2:  4.0
      *>> file out:  2   4.0   4.0   4.0
      *>> file out: S          4.0
      *>> file out:
      *>> file out:           26.5
