      * A program with CHAINING cannot be called.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       PROCEDURE DIVISION.
           DISPLAY "before"
           CALL "CHAINED" USING "abc"
           DISPLAY "after".
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHAINED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  GIVEN PIC X(3).
       PROCEDURE DIVISION CHAINING GIVEN.
           DISPLAY GIVEN.
       END PROGRAM CHAINED.
      *>> stdout: before
      *>> stderr: error: chaining-program-called.cob:14: a program with CHAINING cannot be called (src/chained.rs:36)
      *>> exit: 1
