      * Of two with one name, a CALL finds a program before an entry,
      * and an earlier entry before a later one.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       PROCEDURE DIVISION.
           CALL "ONE"
           CALL "SPARE"
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TWO.
       PROCEDURE DIVISION.
           GOBACK.
           ENTRY "ONE".
           DISPLAY "entry of two"
           GOBACK.
           ENTRY "SPARE".
           DISPLAY "spare of two".
       END PROGRAM TWO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ONE.
       PROCEDURE DIVISION.
           DISPLAY "program one"
           GOBACK.
           ENTRY "SPARE".
           DISPLAY "spare of one".
       END PROGRAM ONE.
      *>> warning: 14:12: another program is called `ONE` too; a CALL finds that one
      *>> warning: 25:12: another entry is called `SPARE` too; a CALL finds that one
      *>> stdout: program one
      *>> stdout: spare of two
