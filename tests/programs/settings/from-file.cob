       IDENTIFICATION DIVISION.
       PROGRAM-ID. SETTINGS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LIST ASSIGN "LIST" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  LIST.
       01  LIST-LINE PIC X(6).
       WORKING-STORAGE SECTION.
       01  SHOWN PIC X(21).
       PROCEDURE DIVISION.
           OPEN OUTPUT LIST
           WRITE LIST-LINE FROM "AB"
           CLOSE LIST
           MOVE FUNCTION CURRENT-DATE TO SHOWN
           DISPLAY SHOWN
           ACCEPT SHOWN FROM ENVIRONMENT "GREETING"
           DISPLAY FUNCTION TRIM(SHOWN)
           ACCEPT SHOWN FROM ENVIRONMENT "TOWN"
               ON EXCEPTION DISPLAY "no TOWN"
           END-ACCEPT
           ACCEPT SHOWN FROM ENVIRONMENT "COB_LS_FIXED"
               ON EXCEPTION DISPLAY "a setting is no variable"
           END-ACCEPT
           CALL "SYSTEM" USING "echo $GREETING/$TOWN/"
           DISPLAY "paper" UPON PRINTER
           STOP RUN.
      *>> env: COB_RUNTIME_CONFIG=site.cfg
      *>> env: TOWN=Ely
      *>> env: COB_DISPLAY_PRINT_FILE=chosen.txt
      *>> stdout: 2020010203040567+0130
      *>> stdout: to Ely at large
      *>> stdout: no TOWN
      *>> stdout: a setting is no variable
      *>> stdout: to Ely at large//
      *>> stderr: warning: site.cfg:4: `sync` must be true or false, and is skipped
      *>> file chosen.txt: paper
      *>> file list.txt: AB    \n
