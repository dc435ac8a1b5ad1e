       IDENTIFICATION DIVISION.
       PROGRAM-ID. QUALIFY.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. ANY-ONE WITH DEBUGGING MODE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  R.
           05  G.
               10  U PIC X.
       PROCEDURE DIVISION.
       DECLARATIVES.
       WATCH SECTION.
           USE FOR DEBUGGING ON MAIN WORK OF MAIN U.
           DISPLAY "[" DEBUG-LINE "] " DEBUG-NAME(1:13) "|".
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           MOVE "A" TO U
           MOVE "B" TO U IN G OF R.
       WORK.
           STOP RUN.
      *>> env: COB_SET_DEBUG=1
      *>> stdout: [      ] MAIN         |
      *>> stdout: [    19] U            |
      *>> stdout: [    20] U OF G OF R  |
      *>> stdout: [    20] WORK         |
