      * N is traced when it changes, and CELL whenever it is named.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ITEMS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. ANY-ONE WITH DEBUGGING MODE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC 9 VALUE 0.
       01  CELLS VALUE "ABC".
           05  CELL PIC X OCCURS 3 INDEXED BY PLACE.
       PROCEDURE DIVISION.
       DECLARATIVES.
       TRACING SECTION.
           USE FOR DEBUGGING ON N ALL REFERENCES OF CELL.
       SHOW.
           DISPLAY DEBUG-LINE " " DEBUG-NAME (1:5) DEBUG-ITEM (39:6)
               DEBUG-CONTENTS (1:1).
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           ADD 9 1 TO N ON SIZE ERROR DISPLAY "TOO LARGE" END-ADD
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 1
               DISPLAY "ROUND " N
           END-PERFORM
           IF CELL (N) = "B" DISPLAY "YES" ELSE DISPLAY "NO" END-IF
           SEARCH CELL
               WHEN CELL (PLACE) = "Z" DISPLAY "NEVER"
               WHEN CELL (PLACE) = "C" DISPLAY "FOUND"
           END-SEARCH
           STOP RUN.
      *>> env: COB_SET_DEBUG=1
      *>> warning: 28:21: a loop takes this subscript of `CELL` to 4, outside its table of 3 elements
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout:     22 N          0
      *>> stdout: TOO LARGE
      *>> stdout:     23 N          1
      *>> stdout:     23 N          1
      *>> stdout: ROUND 1
      *>> stdout:     23 N          2
      *>> stdout:     23 N          2
      *>> stdout:     26 CELL +0002 B
      *>> stdout: YES
      *>> stdout:     27 CELL +0003 C
      *>> stdout: FOUND
