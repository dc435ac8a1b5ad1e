       ID DIVISION.
       PROGRAM-ID. ABENDS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ABEND-CODE PIC S9(9) COMP VALUE 999.
       01  CLEAN-UP   PIC S9(9) COMP VALUE 0.
       PROCEDURE DIVISION.
           DISPLAY "BEFORE"
           MOVE 4 TO RETURN-CODE
           CALL "CEE3ABD" USING ABEND-CODE CLEAN-UP
           DISPLAY "AFTER"
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: BEFORE
      *>> stderr: error: user-abend.cob:10: abend U0999: the program asked for it (src/abends.rs:28)
      *>> exit: 255
