      * A pointer passed BY VALUE leads to the storage itself, which the
      * callee also has by name.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEMO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TOTAL PIC X(2) EXTERNAL.
       01  SPOT  POINTER.
       PROCEDURE DIVISION.
           SET SPOT TO ADDRESS OF TOTAL
           CALL "BUMP" USING BY VALUE SPOT
           DISPLAY TOTAL
           GOBACK.
       END PROGRAM DEMO.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. BUMP.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TOTAL PIC X(2) EXTERNAL.
       LINKAGE SECTION.
       01  GIVEN PIC X(2).
       PROCEDURE DIVISION USING GIVEN.
           MOVE "ab" TO GIVEN
           DISPLAY TOTAL
           MOVE "c" TO TOTAL (2:1)
           GOBACK.
       END PROGRAM BUMP.
      *>> stdout: ab
      *>> stdout: ac
