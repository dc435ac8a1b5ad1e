      * An item with invalid digits is equal to itself.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  KEYS.
           05  NEXT-KEY PIC 99.
       PROCEDURE DIVISION.
           MOVE SPACES TO KEYS
           IF NEXT-KEY = NEXT-KEY DISPLAY "equal" END-IF
           IF NEXT-KEY > NEXT-KEY DISPLAY "greater" END-IF.
       END PROGRAM DEMO.
      *>> stdout: equal
