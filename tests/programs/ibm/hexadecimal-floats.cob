       ID DIVISION.
       PROGRAM-ID. FLOATS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHORT-BYTES.
           05  SHORT COMP-1.
       01  LONG-BYTES.
           05  LONG COMP-2.
       01  R PIC 999.
       PROCEDURE DIVISION.
           MOVE -118.625 TO SHORT
           IF SHORT-BYTES = X"C276A000" DISPLAY "STORED" END-IF
           MOVE X"41C8000000000000" TO LONG-BYTES
           DISPLAY LONG
           MOVE LONG TO R DISPLAY R
           GOBACK.
      *>> options: --dialect ibm --charset ebcdic
      *>> stdout: STORED
      *>> stdout:  .12500000000000000E 02
      *>> stdout: 013
