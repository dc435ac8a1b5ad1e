       IDENTIFICATION DIVISION.
       PROGRAM-ID. PRINTS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           PRINTER IS PAPER.
       PROCEDURE DIVISION.
           DISPLAY "before"
           DISPLAY "one " UPON PAPER WITH NO ADVANCING
           DISPLAY "line" UPON PRINTER
           DISPLAY "after" UPON SYSLST.
      *>> env: COB_DISPLAY_PRINT_PIPE=tr a-z A-Z
      *>> stdout: before
      *>> stdout: ONE LINE
      *>> stdout: after
