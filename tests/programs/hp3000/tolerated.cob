      $CONTROL QUOTE=', SPEED
      $FROB
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TOLERATED.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. COPY NOWHERE.
       OBJECT-COMPUTER. HP-3000 MEMORY SIZE 64000 WORDS,
           SEGMENT-LIMIT IS 20.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PLAIN PIC X(4) VALUE 'AAAA'.
       01  OVER REDEFINES PLAIN.
           02  FILLER PIC XX.
           02  TAIL PIC XX VALUE 'BB'.
       77  TWICE PIC X PIC XXX VALUE 123.
       77  ADDRESS PIC X(20).
       77  ACTUAL PIC S9(4) COMP VALUE 8257.
       77  LINE-COUNTER PIC 9 VALUE 2.
       01  SYNCED.
           02  ELEMENT OCCURS 2.
               03  FILLER PIC X VALUE 'A'.
               03  FILLER PIC S9(9) COMP SYNC RIGHT VALUE 1.
               03  FILLER PIC X VALUE 'Z'.
       01  VARIABLE.
           02  HOW-MANY PIC 9 VALUE 1.
           02  SLOT PIC X OCCURS 0 TO 3 DEPENDING HOW-MANY.
       01  FIXED-SIZE.
           02  CELL PIC X OCCURS 1 TO 3 INDEXED BY CX.
       77  SAVED USAGE INDEX.
       PROCEDURE DIVISION.
       100.
      /    DISPLAY 'A COMMENT'.
           DISPLAY PLAIN,TWICE QUOTE '"' SYNCED.
           MOVE 42 TO ADDRESS. DISPLAY ADDRESS '|'.
           IF ACTUAL EQUALS ' A' THEN DISPLAY 'RAW BYTES'.
           IF NOT LINE-COUNTER = 1 AND 2 DISPLAY 'NOT BINDS ONCE'.
           MOVE '3XYZ' TO VARIABLE. DISPLAY VARIABLE '|'.
           SET CX TO 3. SET SAVED TO CX.
           IF SAVED = CX DISPLAY 'SAME DISPLACEMENT'.
           EXIT.
           STOP 'MOUNT THE TAPE'.
           DISPLAY CURRENT-DATE ' ' TIME-OF-DAY.
           ACCEPT ADDRESS FROM CONSOLE.
           DISPLAY ADDRESS '|' UPON CONSOLE.
       200.
           GO TO.
      *>> options: --dialect hp3000
      *>> env: COB_CURRENT_DATE=1977/06/15 09:30:05
      *>> stdin: GO AHEAD
      *>> warning: 1:7: `SPEED` is not a parameter of `$CONTROL`, and is ignored
      *>> warning: 2:7: the command `$FROB` is unknown, and is ignored
      *>> warning: 33:7: this mark is not an indicator, and makes its line a comment
      *>> warning: 41:12: this EXIT is not alone in its paragraph, and does nothing
      *>> warning: 35:17: this number goes to the left of a long alphanumeric item; its compiler may have put it at the right
      *>> warning: 36:15: this compares the bytes of a binary or packed item with text
      *>> warning: 37:15: this NOT applies to its own relation, and not to the abbreviated one that follows
      *>> stdout: AABB123'"A\x00\x00\x00\x00\x01Z\x00A\x00\x00\x00\x00\x01Z\x00
      *>> stdout: 42                  |
      *>> stdout: RAW BYTES
      *>> stdout: NOT BINDS ONCE
      *>> stdout: 3X  |
      *>> stdout: SAME DISPLACEMENT
      *>> stdout: 06/15/77 09:30:05
      *>> stdout: GO AHEAD            |
      *>> stderr: MOUNT THE TAPE
      *>> stderr: error: tolerated.cob:47: a GO TO with no target was reached before any ALTER (src/tolerated.rs:127)
      *>> exit: 1
