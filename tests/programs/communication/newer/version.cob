      * A queue of another version is refused.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. NEWER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PIECE PIC X(6).
       01  WORDING PIC X(4) VALUE "AB\D".
       COMMUNICATION SECTION.
       CD  INCOMING FOR INPUT
           QUEUE IS IN-QUEUE SUB-QUEUE-1 IS IN-SUB SOURCE IS IN-SOURCE
           TEXT LENGTH IS IN-LENGTH END KEY IS IN-END
           STATUS KEY IS IN-STATUS MESSAGE COUNT IS IN-COUNT.
       CD  OUTGOING FOR OUTPUT
           DESTINATION COUNT IS OUT-COUNT TEXT LENGTH IS OUT-LENGTH
           STATUS KEY IS OUT-STATUS DESTINATION TABLE OCCURS 2
           ERROR KEY IS OUT-ERROR DESTINATION IS OUT-NAME.
       PROCEDURE DIVISION.
       MAIN.
           MOVE "WORK" TO IN-QUEUE
           ACCEPT INCOMING MESSAGE COUNT.
      *>> env: COB_MCS_DIR=.
      *>> stderr: error: version.cob:20: message control system: ./WORK.queue: the first line is not `cobol2rust queue 1` (src/newer.rs:81)
      *>> exit: 1
