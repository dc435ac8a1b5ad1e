      * Each way into a procedure has its own DEBUG-CONTENTS.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FLOW.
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
      *>> env: COB_SET_DEBUG=1
      *>> stdout:        MAIN    START PROGRAM|
      *>> stdout:     18 BEGIN   FALL THROUGH |
      *>> stdout:     20 WORK    PERFORM LOOP |
      *>> stdout:     20 WORK    PERFORM LOOP |
      *>> stdout:     21 GATE    FINISH       |
      *>> stdout:     21 GATE    FALL THROUGH |
      *>> stdout:     23 FINISH               |
      *>> stdout: 2
