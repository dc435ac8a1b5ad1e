      *The worked values of the manual for MOVE and for editing.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. VALUES-1.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  X11 PIC X(11).
       77  X6  PIC X(6).
       77  N   PIC 9(3)V9(3).
       77  J8  PIC A(8) JUSTIFIED RIGHT.
       77  JV  PIC X(6) JUST VALUE "AB".
       77  Z1  PIC ZZZZ.99.
       77  Z2  PIC ZZZZ.99 BLANK WHEN ZERO.
       77  D1  PIC $$$$.99.
       77  D2  PIC $$$$.99 BLANK WHEN ZERO.
       77  S1  PIC ****.99.
       77  S2  PIC ****.99 BLANK WHEN ZERO.
       77  I1  PIC 99B99B99.
       77  I2  PIC 99,999,999.
       77  I3  PIC 99,000.
       77  I4  PIC AB0AAA.
       77  I5  PIC ABABABABA.
       77  P1  PIC 9,999.99.
       77  P2  PIC 9.9.
       77  F1  PIC +$9,999.99.
       77  F2  PIC $9,999.99+.
       77  F3  PIC $9,999.99-.
       77  F4  PIC $999.99CR.
       77  F5  PIC $999.99DB.
       77  F6  PIC +999.99.
       77  U1  PIC Z,ZZZ.ZZ.
       77  U2  PIC *,***.**.
       77  L1  PIC ++++.99.
       77  L2  PIC ----.99.
       77  L3  PIC $$$$.$$.
       PROCEDURE DIVISION.
       POSITIONING.
           MOVE "ABC" TO X11. DISPLAY X11 "|".
           MOVE "ABCDEFGHIJKLMNO" TO X11. DISPLAY X11.
           MOVE 12 TO N, X6. DISPLAY N " " X6 "|".
           MOVE 1234567890 TO N. MOVE "1234567890" TO X6.
           DISPLAY N " " X6.
           MOVE "MAY" TO J8. DISPLAY "|" J8 JV.
           MOVE "SEPTEMBER" TO J8. DISPLAY J8.
       BLANKS.
           MOVE 12.34 TO Z1 Z2 D1 D2 S1 S2. PERFORM SHOW-BLANKS.
           MOVE 0 TO Z1 Z2 D1 D2 S1 S2. PERFORM SHOW-BLANKS.
       INSERTION.
           MOVE 011673 TO I1. MOVE 987654321 TO I2. MOVE 57 TO I3.
           MOVE "AKAY" TO I4. MOVE "PHOTOGRAPH" TO I5.
           DISPLAY I1 "|" I2 "|" I3 "|" I4 "|" I5.
           MOVE 876543.21 TO P1. MOVE 123.321 TO P2. DISPLAY P1 "|" P2.
           MOVE 6543.21 TO F1 F2 F3. MOVE 123.45 TO F4 F5.
           PERFORM SHOW-FIXED.
           MOVE -6543.21 TO F1 F2 F3. MOVE -123.45 TO F4 F5.
           PERFORM SHOW-FIXED.
           MOVE -0.001 TO F6. DISPLAY F6.
       SUPPRESSION.
           MOVE 0 TO U1 U2 L3. DISPLAY "|" U1 "|" U2 "|" L3 "|".
           MOVE .01 TO U1 U2 L3. DISPLAY "|" U1 "|" U2 "|" L3 "|".
           MOVE 1123.12 TO U2. MOVE 435.76 TO D1. DISPLAY U2 "|" D1.
           MOVE -.33 TO L1 L2. DISPLAY "|" L1 "|" L2.
           MOVE .33 TO L1 L2. DISPLAY "|" L1 "|" L2.
           STOP RUN.
       SHOW-BLANKS.
           DISPLAY "|" Z1 "|" Z2 "|" D1 "|" D2 "|" S1 "|" S2.
       SHOW-FIXED.
           DISPLAY F1 "|" F2 "|" F3 "|" F4 "|" F5 "|".
      *>> options: --dialect hp3000
      *>> stdout: ABC        |
      *>> stdout: ABCDEFGHIJK
      *>> stdout: 012000 12    |
      *>> stdout: 890000 123456
      *>> stdout: |     MAY    AB
      *>> stdout: EPTEMBER
      *>> stdout: |  12.34|  12.34| $12.34| $12.34|**12.34|**12.34
      *>> stdout: |    .00|       |   $.00|       |****.00|****.**
      *>> stdout: 01 16 73|87,654,321|57,000|A 0KAY|P H O T O
      *>> stdout: 6,543.21|3.3
      *>> stdout: +$6,543.21|$6,543.21+|$6,543.21 |$123.45  |$123.45  |
      *>> stdout: -$6,543.21|$6,543.21-|$6,543.21-|$123.45CR|$123.45DB|
      *>> stdout: +000.00
      *>> stdout: |        |*****.**|       |
      *>> stdout: |     .01|*****.01|   $.01|
      *>> stdout: 1,123.12|$435.76
      *>> stdout: |   -.33|   -.33
      *>> stdout: |   +.33|    .33
