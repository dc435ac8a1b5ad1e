       ID DIVISION.
       PROGRAM-ID. POWERS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TWO    PIC 9 VALUE 2.
       01  THREE  PIC 9 VALUE 3.
       01  LESS-2 PIC S9 VALUE -2.
       01  RATE   PIC 9V99 VALUE 1.05.
       01  R      PIC 999V99.
       PROCEDURE DIVISION.
           COMPUTE R = TWO / THREE * 100 DISPLAY R
           COMPUTE R ROUNDED = TWO / THREE * 100 DISPLAY R
      * A literal exponent keeps every place, and an item keeps dmax.
           COMPUTE R = RATE ** 3 * 100 DISPLAY R
           COMPUTE R = RATE ** THREE * 100 DISPLAY R
           COMPUTE R = TWO ** LESS-2 DISPLAY R
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: 06600
      *>> stdout: 06660
      *>> stdout: 11576
      *>> stdout: 11500
      *>> stdout: 00025
