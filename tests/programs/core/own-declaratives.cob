      * A declarative that is not GLOBAL may perform any paragraph.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OUTER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT ABSENT-FILE ASSIGN TO "absent".
       DATA DIVISION.
       FILE SECTION.
       FD  ABSENT-FILE GLOBAL.
       01  ABSENT-RECORD PIC X.
       PROCEDURE DIVISION.
       DECLARATIVES.
       FAILING SECTION.
           USE AFTER ERROR PROCEDURE ON ABSENT-FILE.
       NOTE-FAILURE.
           PERFORM COMPLAIN.
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           OPEN INPUT ABSENT-FILE
           CALL "INNER"
           STOP RUN.
       UNUSED.
           EXIT.
       COMPLAIN.
           DISPLAY "FAILED".
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INNER.
       PROCEDURE DIVISION.
           DISPLAY "INNER".
       END PROGRAM INNER.
       END PROGRAM OUTER.
      *>> stdout: FAILED
      *>> stdout: INNER
