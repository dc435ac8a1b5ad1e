       ID DIVISION.
       PROGRAM-ID. POINTS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  HANDLER USAGE PROCEDURE-POINTER.
       PROCEDURE DIVISION.
           SET HANDLER TO ENTRY "GREETS"
           CALL HANDLER
           GOBACK.
       END PROGRAM POINTS.

       ID DIVISION.
       PROGRAM-ID. GREETS.
       PROCEDURE DIVISION.
           DISPLAY "CALLED"
           GOBACK.
       END PROGRAM GREETS.
      *>> options: --dialect ibm --charset ebcdic
      *>> stdout: CALLED
