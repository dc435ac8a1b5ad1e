       IDENTIFICATION DIVISION.
       PROGRAM-ID. LARGE-EXPONENTS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       78  GOOGOL VALUE 1.0E+100.
       01  LONG-ONE FLOAT-LONG VALUE -1.5E+100.
       01  LONG-BITS REDEFINES LONG-ONE BINARY-DOUBLE UNSIGNED.
       01  SHORT-ONE FLOAT-SHORT VALUE 3.4028234663852886E+38.
       01  AMOUNT PIC S9(5)V99 VALUE 1.
       01  SHOWN PIC -9(5).99.
       PROCEDURE DIVISION.
           DISPLAY LONG-ONE " " SHORT-ONE
           MOVE 1.79769313486231570814527423731704357E+308 TO LONG-ONE
           DISPLAY LONG-BITS
           IF LONG-ONE = 1.79769313486231570814527423731704357E+308
               DISPLAY "the largest"
           END-IF
           MOVE 1.1E+70 TO LONG-ONE
           DISPLAY LONG-BITS
           MOVE 1.1E-70 TO LONG-ONE
           DISPLAY LONG-BITS
           IF LONG-ONE > 1.0E-70 AND < 1.2E-70 AND AMOUNT < GOOGOL
               DISPLAY "in order"
           END-IF
           MOVE 1.1E-320 TO LONG-ONE
           MOVE 1.1E-44 TO SHORT-ONE
           DISPLAY LONG-BITS " " SHORT-ONE
           MOVE 1.5E+60 TO AMOUNT SHOWN
           DISPLAY AMOUNT " " SHOWN
           COMPUTE AMOUNT = 1.5E+60 / 1.0E+58
           DISPLAY AMOUNT
           COMPUTE AMOUNT = -2.5E+600 * 1.0E-598
           DISPLAY AMOUNT
           ADD GOOGOL TO AMOUNT
               ON SIZE ERROR DISPLAY "too large"
           END-ADD
           STOP RUN.
      *>> stdout: -1.5E+100 3.4028235E+38
      *>> stdout: 09218868437227405311
      *>> stdout: the largest
      *>> stdout: 05654691767637400360
      *>> stdout: 03560178300495955910
      *>> stdout: in order
      *>> stdout: 00000000000000002226 1.1210388E-44
      *>> stdout: +00000.00  00000.00
      *>> stdout: +00150.00
      *>> stdout: -00250.00
      *>> stdout: too large
