       IDENTIFICATION DIVISION.
       PROGRAM-ID. WORDS-2.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  RIGHT-TABLE.
           02  TAG      PIC X.
           02  CELL     PIC X SYNC RIGHT OCCURS 3 INDEXED BY AT-CELL.
       01  ROWS.
           02  ROW      OCCURS 2.
               03  PAIR PIC XX SYNC.
               03  MARK PIC X.
       01  VIEWED.
           02  ODD      PIC XXX SYNC RIGHT.
           02  WHOLE    REDEFINES ODD PIC X(4).
           02  TAIL     PIC X SYNC.
       66  LAST-ONE     RENAMES TAIL.
       PROCEDURE DIVISION.
       MAIN-LINE.
           MOVE ALL "." TO RIGHT-TABLE ROWS VIEWED.
           SET AT-CELL TO 3.
           MOVE "T" TO TAG.  MOVE "C" TO CELL (1) CELL (AT-CELL).
           MOVE "PP" TO PAIR (1) PAIR (2).
           MOVE "M" TO MARK (1) MARK (2).
           MOVE "ODD" TO ODD.  MOVE "L" TO LAST-ONE.
           DISPLAY RIGHT-TABLE " " ROWS " " VIEWED " " WHOLE.
      *>> options: --dialect rm
      *>> stdout: T..C...C PPM.PPM. .ODDL. .ODD
