       IDENTIFICATION DIVISION.
       PROGRAM-ID. UNKNOWN.
       PROCEDURE DIVISION.
           DISPLAY FORMAT MENU.
           CANCEL TRANSACTION.
           END TRANSACTION.
      *>> options: --dialect dos
