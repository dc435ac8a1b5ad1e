       ID DIVISION.
       PROGRAM-ID. ADVANCE.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LISTING ASSIGN LIST.
       DATA DIVISION.
       FILE SECTION.
       FD  LISTING.
       01  PRINT-LINE PIC X.
       PROCEDURE DIVISION.
           OPEN OUTPUT LISTING
           WRITE PRINT-LINE FROM "A" AFTER PAGE
           WRITE PRINT-LINE FROM "B" AFTER 8
           WRITE PRINT-LINE FROM "C"
           CLOSE LISTING
           GOBACK.
      *>> options: --dialect ibm --charset ebcdic
      *>> file LIST: \xF1\xC1`@`@\xF0\xC2@\xC3\
