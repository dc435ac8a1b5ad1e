      * The file `network` says which names and keys are right.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. STATUSES.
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
           MOVE "ORDERS" TO IN-QUEUE
           MOVE "WEST" TO OUT-NAME (1) MOVE "NOWHERE" TO OUT-NAME (2)
           MOVE 3 TO OUT-COUNT MOVE 2 TO OUT-LENGTH PERFORM SEND-ONE
           MOVE 2 TO OUT-COUNT MOVE 5 TO OUT-LENGTH PERFORM SEND-ONE
           MOVE 2 TO OUT-LENGTH
           DISABLE INPUT INCOMING KEY "GUESS" DISPLAY IN-STATUS
           DISABLE INPUT INCOMING KEY "SESAME" DISPLAY IN-STATUS
           DISABLE INPUT INCOMING KEY "SESAME" DISPLAY IN-STATUS
           PERFORM SEND-ONE
           ACCEPT INCOMING COUNT DISPLAY "HELD " IN-COUNT
           ENABLE INPUT INCOMING KEY "SESAME"
           RECEIVE INCOMING MESSAGE INTO PIECE
           DISPLAY IN-SUB PIECE (1:2)
           ENABLE INPUT TERMINAL INCOMING KEY "X" DISPLAY IN-STATUS
           MOVE "../ORDERS" TO IN-QUEUE
           RECEIVE INCOMING MESSAGE INTO PIECE DISPLAY IN-STATUS
           STOP RUN.
       SEND-ONE.
           SEND OUTGOING FROM WORDING WITH EMI
           DISPLAY OUT-STATUS " " OUT-ERROR (1) OUT-ERROR (2) ".".
      *>> env: COB_MCS_DIR=.
      *>> stdout: 30   .
      *>> stdout: 50   .
      *>> stdout: 40
      *>> stdout: 00
      *>> stdout: 15
      *>> stdout: 80 21.
      *>> stdout: HELD 000000
      *>> stdout: WEST        AB
      *>> stdout: 21
      *>> stdout: 20
      *>> file CONSOLE.queue: cobol2rust queue 1
      *>> file CONSOLE.queue: next=000000000087 taken=000000000000 held=000000000000 disabled=---
      *>> file ORDERS.EAST.queue: cobol2rust queue 1
      *>> file ORDERS.EAST.queue: next=000000000087 taken=000000000000 held=000000000087 disabled=---
      *>> file ORDERS.WEST.queue: cobol2rust queue 1
      *>> file ORDERS.WEST.queue: next=000000000087 taken=000000000000 held=000000000087 disabled=---
      *>> file ORDERS.queue: cobol2rust queue 1
      *>> file ORDERS.queue: next=000000000087 taken=000000000000 held=000000000087 disabled=---
