       >>DEFINE CONSTANT RATE AS PARAMETER
       >>DEFINE ABSENT AS PARAMETER
       >>DEFINE PAGES AS 9 OVERRIDE
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GIVEN-VARIABLES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SITE-NAME CONSTANT FROM SITE.
       01  RELEASE-NUMBER CONSTANT FROM LEVEL.
       01  LEVEL PIC X(4) VALUE "item".
       PROCEDURE DIVISION.
           DISPLAY SITE-NAME " " RELEASE-NUMBER " " RATE " " LEVEL
       >>IF LEVEL >= 32
           DISPLAY "new"
       >>ELIF LEVEL < 32
           DISPLAY "old"
       >>END-IF
       >>IF SITE = "Leeds"
           DISPLAY "text needs no quotes"
       >>END-IF
       >>IF TRACING IS DEFINED
           DISPLAY "a name needs no value"
       >>END-IF
       >>IF TRACING = 1
           DISPLAY "and then equals nothing"
       >>END-IF
       >>IF ABSENT IS NOT DEFINED
           DISPLAY "a parameter may be left out"
       >>END-IF
       >>IF PAGES = 9
           DISPLAY "overridden"
       >>END-IF
           STOP RUN.
      *>> options: -DLEVEL=31 -D site=Leeds --define TRACING -DRATE=-1.5 -DPAGES=1
      *>> stdout: Leeds 31 -1.5 item
      *>> stdout: old
      *>> stdout: text needs no quotes
      *>> stdout: a name needs no value
      *>> stdout: a parameter may be left out
      *>> stdout: overridden
