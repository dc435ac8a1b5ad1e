       IDENTIFICATION DIVISION.
       PROGRAM-ID. DIGITS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CARD.
           02  SIGNED-PART PIC S9(4).
           02  PLAIN-PART PIC 9(4).
       01  DAMAGED.
           02  PACKED-PART PIC S9(3) COMP-3.
       77  TOTAL PIC S9(5) COMP.
       77  LETTERS PIC X(4) VALUE " 12C".
       PROCEDURE DIVISION.
       CONVERT.
           MOVE "1K3M  J2" TO CARD.
           ADD SIGNED-PART PLAIN-PART GIVING TOTAL. DISPLAY TOTAL.
           MOVE LETTERS TO TOTAL. DISPLAY TOTAL.
           MOVE "00001*34" TO CARD.
           ADD 1 PLAIN-PART GIVING TOTAL. DISPLAY TOTAL.
           COMPUTE TOTAL = -8 ** .5 ON SIZE ERROR DISPLAY "UNDEFINED".
           COMPUTE TOTAL = 2 ** 3 ** 2. DISPLAY TOTAL.
           MOVE "ZZ" TO DAMAGED.
           ADD PACKED-PART TO TOTAL.
           DISPLAY "NOT REACHED".
      *>> options: --dialect hp3000
      *>> stdout: 0122K
      *>> stdout: 0012C
      *>> stdout: 0103E
      *>> stdout: UNDEFINED
      *>> stdout: 0006D
      *>> stderr: *** ERROR 711 ILLEGAL SOURCE DIGIT IN CONVERSION: "1*34"
      *>> stderr: error: bad-digits.cob:22: *** ERROR 710 ILLEGAL DECIMAL DIGIT: the bytes are 5A5A (src/digits.rs:60)
      *>> exit: 1
