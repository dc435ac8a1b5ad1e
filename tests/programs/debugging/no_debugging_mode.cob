      * Without DEBUGGING MODE a debugging section is a comment.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. NO-MODE.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. ANY-ONE.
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
      *>> stdout: 2
