      * A writer was killed in the middle of the second message.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. STARTED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PIECE PIC X(8).
       COMMUNICATION SECTION.
       CD  INCOMING FOR INITIAL INPUT.
       01  IN-AREA.
           05  IN-QUEUE  PIC X(48).
           05  IN-ORIGIN PIC X(26).
       CD  TALK FOR I-O SYMBOLIC TERMINAL IS PARTNER
           TEXT LENGTH IS TALK-LENGTH.
       PROCEDURE DIVISION.
       MAIN.
           RECEIVE INCOMING MESSAGE INTO PIECE
           DISPLAY IN-QUEUE (1:5) IN-ORIGIN PIECE "|"
           RECEIVE INCOMING MESSAGE INTO PIECE
               NO DATA DISPLAY "NO DATA"
           END-RECEIVE
           MOVE "MAIL" TO PARTNER MOVE 2 TO TALK-LENGTH
           SEND TALK FROM PIECE WITH EMI AFTER ADVANCING PAGE
           MOVE SPACES TO PIECE PARTNER
           RECEIVE TALK MESSAGE INTO PIECE
           DISPLAY PARTNER PIECE "|"
           STOP RUN.
      *>> env: COB_MCS_DIR=.
      *>> env: COB_MCS_QUEUE=MAIL
      *>> env: COB_MCS_TERMINAL=MAIL
      *>> stdout: MAIL 01020304050600DESK        HELLO   |
      *>> stdout: NO DATA
      *>> stdout: MAIL        HE      |
      *>> file MAIL.queue: cobol2rust queue 1
      *>> file MAIL.queue: next=000000000087 taken=000000000000 held=000000000087 disabled=---
