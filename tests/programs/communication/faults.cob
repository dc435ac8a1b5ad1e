      * Each statement needs the right kind of CD.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTS.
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
       CD  TOO-LONG FOR INPUT.
       01  LONG-AREA PIC X(88).
       PROCEDURE DIVISION.
       MAIN.
           SEND INCOMING FROM WORDING WITH EMI
           RECEIVE PIECE MESSAGE INTO WORDING
           ENABLE OUTPUT TERMINAL OUTGOING KEY "X".
      *>> error: 17:12: a record of this CD is longer than its 87 characters
      *>> error: 21:17: this statement cannot be used on this kind of CD
      *>> error: 22:20: `PIECE` is not the name of a CD
      *>> error: 23:35: expected INPUT, INPUT TERMINAL, I-O TERMINAL or OUTPUT before this
