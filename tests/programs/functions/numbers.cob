       IDENTIFICATION DIVISION.
       PROGRAM-ID. OF-NUMBERS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHOWN PIC -(12)9.9(8).
       01  FIRST-DRAW PIC 9V9(15).
       01  DRAW PIC 9V9(15).
       PROCEDURE DIVISION.
           COMPUTE SHOWN ROUNDED = FUNCTION ACOS (0.5)
           DISPLAY SHOWN " ACOS"
           COMPUTE SHOWN ROUNDED = FUNCTION ASIN (-0.5)
           DISPLAY SHOWN " ASIN"
           COMPUTE SHOWN ROUNDED = FUNCTION ATAN (1)
           DISPLAY SHOWN " ATAN"
           COMPUTE SHOWN ROUNDED = FUNCTION COS (1)
           DISPLAY SHOWN " COS"
           COMPUTE SHOWN ROUNDED = FUNCTION SIN (1)
           DISPLAY SHOWN " SIN"
           COMPUTE SHOWN ROUNDED = FUNCTION TAN (1)
           DISPLAY SHOWN " TAN"
           COMPUTE SHOWN ROUNDED = FUNCTION PI
           DISPLAY SHOWN " PI"
           COMPUTE SHOWN ROUNDED = FUNCTION E
           DISPLAY SHOWN " E"
           COMPUTE SHOWN ROUNDED = FUNCTION EXP (2)
           DISPLAY SHOWN " EXP"
           COMPUTE SHOWN ROUNDED = FUNCTION EXP10 (2.5)
           DISPLAY SHOWN " EXP10"
           COMPUTE SHOWN ROUNDED = FUNCTION LOG (10)
           DISPLAY SHOWN " LOG"
           COMPUTE SHOWN ROUNDED = FUNCTION LOG10 (2000)
           DISPLAY SHOWN " LOG10"
           COMPUTE SHOWN ROUNDED = FUNCTION SQRT (2)
           DISPLAY SHOWN " SQRT"
           COMPUTE SHOWN ROUNDED = FUNCTION FACTORIAL (12)
           DISPLAY SHOWN " FACTORIAL"
           COMPUTE SHOWN ROUNDED = FUNCTION ANNUITY (0.05, 10)
           DISPLAY SHOWN " ANNUITY"
           COMPUTE SHOWN ROUNDED = FUNCTION ANNUITY (0, 4)
           DISPLAY SHOWN " ANNUITY"
           COMPUTE SHOWN ROUNDED =
               FUNCTION PRESENT-VALUE (0.1, 100, 200)
           DISPLAY SHOWN " PRESENT-VALUE"
           COMPUTE SHOWN ROUNDED = FUNCTION MIN (3, -1.5, 7)
           DISPLAY SHOWN " MIN"
           COMPUTE SHOWN ROUNDED = FUNCTION MIDRANGE (3, -1.5, 7)
           DISPLAY SHOWN " MIDRANGE"
           COMPUTE SHOWN ROUNDED = FUNCTION RANGE (3, -1.5, 7)
           DISPLAY SHOWN " RANGE"
           COMPUTE SHOWN ROUNDED = FUNCTION VARIANCE (2, 4, 4, 5)
           DISPLAY SHOWN " VARIANCE"
           COMPUTE SHOWN ROUNDED = FUNCTION NUMVAL-F ("-1.25E+2")
           DISPLAY SHOWN " NUMVAL-F"
           COMPUTE SHOWN ROUNDED =
               FUNCTION NUMVAL-C ("F 1,234.50-", "F")
           DISPLAY SHOWN " NUMVAL-C"
           COMPUTE SHOWN ROUNDED = FUNCTION TEST-NUMVAL-F ("1.5E+2")
           DISPLAY SHOWN " TEST-NUMVAL-F"
           COMPUTE SHOWN ROUNDED = FUNCTION TEST-NUMVAL-F ("1.5X")
           DISPLAY SHOWN " TEST-NUMVAL-F"
           COMPUTE SHOWN ROUNDED =
               FUNCTION TEST-NUMVAL-C ("$12.50CR")
           DISPLAY SHOWN " TEST-NUMVAL-C"
           COMPUTE SHOWN ROUNDED =
               FUNCTION TEST-NUMVAL-C ("F 1x", "F")
           DISPLAY SHOWN " TEST-NUMVAL-C"
           COMPUTE FIRST-DRAW = FUNCTION RANDOM (42)
           COMPUTE DRAW = FUNCTION RANDOM
           IF DRAW NOT = FIRST-DRAW AND DRAW < 1 AND FIRST-DRAW < 1
               DISPLAY "two fractions"
           END-IF
           COMPUTE DRAW = FUNCTION RANDOM (42)
           IF DRAW = FIRST-DRAW
               DISPLAY "the seed starts the series again"
           END-IF
           STOP RUN.
      *>> stdout:             1.04719755 ACOS
      *>> stdout:            -0.52359878 ASIN
      *>> stdout:             0.78539816 ATAN
      *>> stdout:             0.54030231 COS
      *>> stdout:             0.84147098 SIN
      *>> stdout:             1.55740772 TAN
      *>> stdout:             3.14159265 PI
      *>> stdout:             2.71828183 E
      *>> stdout:             7.38905610 EXP
      *>> stdout:           316.22776602 EXP10
      *>> stdout:             2.30258509 LOG
      *>> stdout:             3.30103000 LOG10
      *>> stdout:             1.41421356 SQRT
      *>> stdout:     479001600.00000000 FACTORIAL
      *>> stdout:             0.12950457 ANNUITY
      *>> stdout:             0.25000000 ANNUITY
      *>> stdout:           256.19834711 PRESENT-VALUE
      *>> stdout:            -1.50000000 MIN
      *>> stdout:             2.75000000 MIDRANGE
      *>> stdout:             8.50000000 RANGE
      *>> stdout:             1.18750000 VARIANCE
      *>> stdout:          -125.00000000 NUMVAL-F
      *>> stdout:         -1234.50000000 NUMVAL-C
      *>> stdout:             0.00000000 TEST-NUMVAL-F
      *>> stdout:             4.00000000 TEST-NUMVAL-F
      *>> stdout:             0.00000000 TEST-NUMVAL-C
      *>> stdout:             4.00000000 TEST-NUMVAL-C
      *>> stdout: two fractions
      *>> stdout: the seed starts the series again
