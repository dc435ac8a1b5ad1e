       ID DIVISION.
       PROGRAM-ID. SLIPS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LOG-FILE ASSIGN UT-S-LOG PASSWORD IS SECRET.
       I-O-CONTROL.
           APPLY WRITE-ONLY ON LOG-FILE
           RERUN ON UT-S-CHECK EVERY 100 RECORDS OF LOG-FILE.
       DATA DIVISION.
       FILE SECTION.
       FD  LOG-FILE RECORDING MODE F BLOCK CONTAINS 0.
       01  LOG-LINE PIC X(4).
       WORKING-STORAGE SECTION.
       01  SECRET PIC X(8)
       01  SCREEN.
           05  SHORT PIC XX VALUE "AB".
           05  LONG REDEFINES SHORT PIC X(3).
         03  COL PIC 9 VALUE 2.
       01  LIST.
           05  ITEM PIC X OCCURS 5 DEPENDING ON COL.
       PROCEDURE DIVISION.
       FIRST-STEP.
       EMPTY-STEP.
           MOVE ALL "X" TO LIST
           IF COL = 2 ELSE DISPLAY "WRONG" END-IF
       MOVE LENGTH OF SCREEN TO COL
           DISPLAY COL " " LIST (1:2)
       LAST-STEP.
           GOBACK.
      *>> options: --dialect ibm
      *>> warning: 15:23: a period is missing after this
      *>> warning: 26:12: a branch of this IF has no statement
      *>> warning: 27:8: a statement belongs in area B
      *>> warning: 28:37: a period is missing after this
      *>> warning: 19:10: no earlier item of this group has this level number
      *>> help: the item becomes part of `SCREEN`
      *>> warning: 18:12: this item is larger than the one that it redefines, so its group grows
      *>> warning: 21:12: this OCCURS DEPENDING ON has no minimum, so it is taken to be 1
      *>> stdout: 4 XX
