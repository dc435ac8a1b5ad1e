       IDENTIFICATION DIVISION.
       PROGRAM-ID. INPUT-LINES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           CRT STATUS IS LAST-KEY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LAST-KEY PIC X(4).
       01  NAMES    VALUE "abcdef".
           05  NAME PIC XXX OCCURS 2.
       01  AMOUNT   PIC S999V99 COMP-3.
       01  COPIED   PIC XXX.
       SCREEN SECTION.
       01  FORM.
           05  LINE 1 PIC XXX USING NAME (1).
           05  LINE 2 PIC XXX USING NAME (2).
           05  LINE 3 PIC -ZZ9.99 TO AMOUNT.
           05  LINE 4 PIC XXX FROM NAME (1) TO COPIED.
       01  NOTICE VALUE "no input here".
       PROCEDURE DIVISION.
           ACCEPT FORM
           DISPLAY NAMES " " AMOUNT " " COPIED " " LAST-KEY
           ACCEPT NOTICE ON EXCEPTION DISPLAY LAST-KEY END-ACCEPT
           ACCEPT AMOUNT AT 0101
           ACCEPT COPIED AT 0201 WITH UPDATE
           ACCEPT NAMES AT 0301
           DISPLAY "[" NAMES "] " AMOUNT " " COPIED
           ACCEPT AMOUNT FROM COLUMNS
           DISPLAY AMOUNT.
      *>> stdin: too long
      *>> stdin:
      *>> stdin: -1.5
      *>> stdin:
      *>> stdin: 7
      *>> stdout: toodef -001.50 abc 0000
      *>> stdout: 8000
      *>> stdout: [      ] +007.00 abc
      *>> stdout: +080.00
