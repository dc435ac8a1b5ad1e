       IDENTIFICATION DIVISION.
       PROGRAM-ID. RM-LINES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  AMOUNT  PIC S999V99 SIGN TRAILING SEPARATE.
       77  WORD    PIC X(5) JUSTIFIED.
       77  WIDTH   PIC 99 VALUE 99.
       77  PRESSED PIC 99.
       PROCEDURE DIVISION.
           ACCEPT AMOUNT, WORD SIZE 3.
           DISPLAY AMOUNT, "[", WORD, "]", ZERO SIZE 3.
           ACCEPT AMOUNT CONVERT.
           DISPLAY AMOUNT POSITION 4.
           DISPLAY "ONWARD" POSITION 0.
           ACCEPT AMOUNT CONVERT ON EXCEPTION PRESSED DISPLAY PRESSED.
           DISPLAY AMOUNT LINE 9; "SAME" POSITION 0; "NEXT" POSITION 9.
           DISPLAY ALL "=" SIZE WIDTH.
           STOP RUN.
      *>> options: --dialect rm
      *>> stdin: 01250-
      *>> stdin: ABCDEF
      *>> stdin: 1.2.5
      *>> stdin: +3X-
      *>> stdout: 01250-[  ABC]000
      *>> stdout:    01250+ONWARD
      *>> stdout: 98
      *>> stdout: 00300-SAME
      *>> stdout:         NEXT
      *>> stdout: ================================================================================
