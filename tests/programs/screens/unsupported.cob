       IDENTIFICATION DIVISION.
       PROGRAM-ID. UNSUPPORTED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REPLY PIC XXX.
       SCREEN SECTION.
       01  FORM.
           05  LINE PLUS 1 PIC X OCCURS 3.
       PROCEDURE DIVISION.
           DISPLAY REPLY AT 0101 WITH SCROLL UP 1.
      *>> error: 8:34: OCCURS in the Screen Section is not supported
      *>> error: 10:39: this screen attribute is not supported
