       IDENTIFICATION DIVISION.
       PROGRAM-ID. DOS-LINES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  DEBT  PIC S999V99 VALUE -1.5.
       01  RATE  PIC V99 VALUE .05.
       01  NONE  PIC 999 VALUE 0.
       01  PLACE PIC 9(4) VALUE 0512.
       PROCEDURE DIVISION.
           DISPLAY "[" DEBT "][" RATE "][" NONE "]"
           DISPLAY BELL ATTRIBUTE "RW" "SECOND"
           DISPLAY AT 0503 "A" AT PLACE "B" AT 0601 "C".
      *>> options: --dialect dos
      *>> stdout: [  -1.50][ 0.05][   0]
      *>> stdout: SECOND
      *>> stdout:   A        B
      *>> stdout: C
