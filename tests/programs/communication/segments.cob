      * A message is taken by segments or whole, as far as it fits.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SEGMENTS.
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
           MOVE "WORK" TO IN-QUEUE OUT-NAME (1)
           MOVE 1 TO OUT-COUNT MOVE 4 TO OUT-LENGTH
           SEND OUTGOING FROM WORDING WITH ESI
           PERFORM TAKE-MESSAGE
           SEND OUTGOING FROM WORDING
           SEND OUTGOING FROM WORDING WITH EMI
           SEND OUTGOING FROM WORDING WITH ESI
           PURGE OUTGOING
           SEND OUTGOING FROM WORDING WITH EGI
           ACCEPT INCOMING MESSAGE COUNT
           DISPLAY IN-COUNT
           MOVE ALL "." TO PIECE
           RECEIVE INCOMING SEGMENT INTO PIECE
           DISPLAY PIECE " " IN-LENGTH " " IN-END " " IN-SOURCE (1:7)
           PERFORM TAKE-MESSAGE 4 TIMES
           STOP RUN.
       TAKE-MESSAGE.
           MOVE ALL "." TO PIECE
           RECEIVE INCOMING MESSAGE INTO PIECE
               NO DATA DISPLAY "NO DATA"
               WITH DATA DISPLAY PIECE " " IN-LENGTH " " IN-END.
      *>> stdout: NO DATA
      *>> stdout: 000002
      *>> stdout: AB\x5CD.. 0004 1 CONSOLE
      *>> stdout: AB\x5CDAB 0006 0
      *>> stdout: \x5CD.... 0002 2
      *>> stdout: AB\x5CD.. 0004 3
      *>> stdout: NO DATA
      *>> file queues/CONSOLE.queue: cobol2rust queue 1
      *>> file queues/CONSOLE.queue: next=000000000087 taken=000000000000 held=000000000000 disabled=---
      *>> file queues/WORK.queue: cobol2rust queue 1
      *>> file queues/WORK.queue: next=000000000087 taken=000000000000 held=000000000087 disabled=---
