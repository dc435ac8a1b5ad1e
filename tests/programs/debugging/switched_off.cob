      * Without COB_SET_DEBUG no debugging section runs.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OFF-NOW.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. ANY-ONE WITH DEBUGGING MODE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC 9 VALUE 0.
       PROCEDURE DIVISION.
       DECLARATIVES.
       TRACING SECTION.
           USE FOR DEBUGGING ON ALL PROCEDURES.
       SHOW.
           DISPLAY DEBUG-LINE " " DEBUG-NAME (1:8) DEBUG-CONTENTS (1:13)
               "|".
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           PERFORM WORK 2 TIMES
           ALTER GATE TO PROCEED TO FINISH.
       GATE.
           GO TO WORK.
       WORK.
           ADD 1 TO N.
       FINISH.
           DISPLAY N
           STOP RUN.
      *>> stdout: 2
