       IDENTIFICATION DIVISION.
       PROGRAM-ID. UNKNOWN.
       PROCEDURE DIVISION.
           DISPLAY FORMAT MENU.
           CANCEL TRANSACTION.
           END TRANSACTION.
      *>> options: --dialect dos
      *>> error: 4:12: DISPLAY FORMAT is not supported
      *>> error: 5:12: CANCEL TRANSACTION is not supported
      *>> error: 6:12: END TRANSACTION is not supported
