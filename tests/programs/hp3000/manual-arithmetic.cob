      *The worked values of the manual for arithmetic, EXAMINE and
      *signed digits.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. VALUES-2.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  R3 PIC 9V999.
       77  R2 PIC 9V99.
       77  RP PIC 99PP.
       77  WAGES PIC 9(4) VALUE 750.
       77  TOTAL PIC 9(5).
       77  SUB PIC 99V99 VALUE 89.95.
       77  TAX PIC V99 VALUE .05.
       77  BILL PIC 99V99.
       77  NUMBER PIC 99 VALUE 22.
       77  AVERAGE PIC 9(4)V99 VALUE 9567.28.
       77  Q PIC 99V9.
       77  LEFT-OVER PIC V99.
       77  BASE PIC 9(5)V999 VALUE 1560.25.
       77  RESPONSE PIC 9(5) VALUE 41311.
       77  HEADER PIC X(9) VALUE "000390460".
       01  PACKED-ITEMS.
           02  P1 PIC S9999 COMP-3 VALUE 1234.
           02  P2 PIC 99999 COMP-3.
           02  P3 PIC S999V999 COMP-3 VALUE -12.
       01  S9-AREA.
           05  S9 OCCURS 10 PIC S9.
       01  9-AREA VALUE SPACES.
           05  9X OCCURS 10 PIC 9.
       PROCEDURE DIVISION.
       ARITHMETIC.
           COMPUTE R3 ROUNDED = 3.141592654.
           COMPUTE R2 ROUNDED = 3.141592654.
           COMPUTE RP ROUNDED = 7650.
           DISPLAY R3 " " R2 " " RP.
           ADD 100 TO WAGES. ADD 4951, 794, 1000 GIVING TOTAL.
           COMPUTE BILL ROUNDED = (SUB * TAX) + SUB.
           DISPLAY WAGES " " TOTAL " " BILL.
           DIVIDE NUMBER INTO AVERAGE ROUNDED.
           DIVIDE 50 INTO 3710 GIVING Q.
           DIVIDE 3600 BY 12 GIVING TOTAL.
           DISPLAY AVERAGE " " Q " " TOTAL.
           DIVIDE 952.96 BY 33.3 GIVING Q REMAINDER LEFT-OVER.
           MULTIPLY 6.5 BY BASE. DISPLAY Q " " LEFT-OVER " " BASE.
           MULTIPLY 13000 BY .083 GIVING BASE.
           SUBTRACT 576.95, 7.00 FROM 794.32 GIVING AVERAGE.
           DISPLAY BASE " " AVERAGE.
       EXAMINING.
           EXAMINE RESPONSE TALLYING ALL 1 REPLACING BY 2.
           EXAMINE HEADER REPLACING LEADING 0 BY SPACES.
           DISPLAY TALLY " " RESPONSE " " HEADER.
       SIGNS.
           MOVE -12345 TO P2. DISPLAY PACKED-ITEMS.
           MOVE "AIJRSZ19()" TO S9-AREA.
           PERFORM ONE-SIGN VARYING TALLY FROM 1 BY 1 UNTIL TALLY > 10.
           DISPLAY 9-AREA "|".
           STOP RUN.
       ONE-SIGN.
           IF S9 (TALLY) NUMERIC DISPLAY TALLY "=" S9 (TALLY)
               MOVE S9 (TALLY) TO 9X (TALLY).
      *>> options: --dialect hp3000
      *>> stdout: 3142 314 77
      *>> stdout: 0850 06745 9445
      *>> stdout: 043488 742 00300
      *>> stdout: 286 58 10141625
      *>> stdout: 01079000 021037
      *>> stdout: 00003 42322    390460
      *>> stdout: \x01#L\x124_\x00\x12\x00\x0D
      *>> stdout: 00001=A
      *>> stdout: 00002=I
      *>> stdout: 00003=J
      *>> stdout: 00004=R
      *>> stdout: 00007=1
      *>> stdout: 00008=9
      *>> stdout: 1919  19  |
