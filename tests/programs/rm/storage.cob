       IDENTIFICATION DIVISION.
       PROGRAM-ID. STORAGE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PACKED.
           02  GAIN    PIC S999 COMP-3 VALUE 12.
           02  LOSS    PIC S99  COMP-3 VALUE -7.
           02  PLAIN   PIC 999  COMP-3 VALUE 345.
       01  UNPACKED.
           02  DEBT    PIC S99V9 COMP VALUE -1.5.
           02  NOTHING PIC S9    COMP.
           02  UNSET   PIC S99.
           02  BLANKS  PIC XX.
       01  WORD-PAIR.
           02  SMALL   PIC 99 COMP-1 VALUE 258.
           02  PLACE   USAGE INDEX.
       01  LIST.
           02  CELL    PIC X OCCURS 5 INDEXED BY AT-CELL.
       77  OTHER-WORD  PIC 9 COMP-1.
       77  SEVEN       PIC 9 COMP-1 VALUE 7.
       77  TWO         PIC 9 COMP-1 VALUE 2.
       77  WIDE        PIC S9(5) COMP-1.
       77  DIGITS      PIC S9(5).
       77  SHOWN       PIC -(5)9.
       77  LETTERS     PIC X(5).
       PROCEDURE DIVISION.
       BYTES.
           SET AT-CELL TO 4.  SET PLACE TO AT-CELL.
           DISPLAY PACKED.  DISPLAY UNPACKED "|".  DISPLAY WORD-PAIR.
           DISPLAY GAIN " " DEBT " " SMALL.
           IF GAIN NUMERIC AND DEBT NUMERIC DISPLAY "VALID".
           MOVE SPACES TO UNPACKED.
           IF DEBT NOT NUMERIC DISPLAY "NOT VALID".
       AN-EVEN-COUNT-OF-DIGITS.
           SUBTRACT 93 FROM LOSS ON SIZE ERROR DISPLAY "PICTURE FULL".
       A-WORD-IS-CUT-ONLY-ON-ITS-WAY-OUT.
           MOVE SMALL TO DIGITS SHOWN LETTERS OTHER-WORD.
           DISPLAY DIGITS SHOWN " " LETTERS "|".
           IF SMALL = 258 AND OTHER-WORD = 258 DISPLAY "WHOLE".
       OVERFLOW-WITH-NO-PHRASE.
           MOVE 32767 TO WIDE.  ADD 1 TO WIDE.  DISPLAY WIDE.
           ADD 700 TO PLAIN.  DIVIDE 0 INTO PLAIN.  DISPLAY PLAIN.
       QUOTIENTS.
           COMPUTE WIDE = SEVEN / TWO * TWO.          DISPLAY WIDE.
           COMPUTE WIDE ROUNDED = SEVEN / TWO * TWO.  DISPLAY WIDE.
           COMPUTE WIDE = SEVEN / 2 * TWO.            DISPLAY WIDE.
           COMPUTE DIGITS = SEVEN / TWO * TWO.        DISPLAY DIGITS.
           COMPUTE DIGITS = TWO ** 10.                DISPLAY DIGITS.
       LETTER-CASE.
           MOVE "AB CD" TO LETTERS.
           IF LETTERS ALPHABETIC DISPLAY "UPPER IS ALPHABETIC".
           move 'Ab cd' to letters.
           IF LETTERS NOT ALPHABETIC DISPLAY "LOWER IS NOT".
      *>> options: --dialect rm
      *>> stdout: \x01/\x00}4_
      *>> stdout: \x00\x01\x05-\x00+00+  |
      *>> stdout: \x01\x02\x00\x04
      *>> stdout: 012+ 015- 58+
      *>> stdout: VALID
      *>> stdout: NOT VALID
      *>> stdout: PICTURE FULL
      *>> stdout: 00058+    58 58   |
      *>> stdout: WHOLE
      *>> stdout: 32768-
      *>> stdout: 045
      *>> stdout: 00006+
      *>> stdout: 00007+
      *>> stdout: 00007+
      *>> stdout: 00007+
      *>> stdout: 01024+
      *>> stdout: UPPER IS ALPHABETIC
      *>> stdout: LOWER IS NOT
