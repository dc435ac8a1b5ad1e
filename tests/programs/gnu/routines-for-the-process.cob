       IDENTIFICATION DIVISION.
       PROGRAM-ID. OF-THE-PROCESS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  OWN-ID PIC 9(9).
       01  COMMAND PIC X(40).
       01  INSTALL PIC X COMP-X VALUE 0.
       01  HANDLER USAGE PROGRAM-POINTER.
       PROCEDURE DIVISION.
           CALL "C$GETPID" RETURNING OWN-ID
           STRING "test $PPID -eq " OWN-ID DELIMITED BY SIZE
               INTO COMMAND
           CALL "SYSTEM" USING COMMAND
           DISPLAY "the shell's parent " RETURN-CODE
           CALL "CBL_GC_NANOSLEEP" USING 1000
           CALL "CBL_OC_NANOSLEEP" USING 1000
           DISPLAY "awake " RETURN-CODE
           CALL "ASKS"
           SET HANDLER TO ENTRY "ON-ERROR"
           CALL "CBL_ERROR_PROC" USING INSTALL HANDLER
           MOVE "ABSENT" TO COMMAND
           CALL COMMAND
           DISPLAY "not reached"
           STOP RUN.
       END PROGRAM OF-THE-PROCESS.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. ASKS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CALLER PIC X(16).
       PROCEDURE DIVISION.
           CALL "C$CALLEDBY" USING CALLER
           DISPLAY "called by [" CALLER "] " RETURN-CODE
           GOBACK.
       END PROGRAM ASKS.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. ON-ERROR.
       PROCEDURE DIVISION.
           DISPLAY "handled"
           STOP RUN RETURNING 5.
       END PROGRAM ON-ERROR.
      *>> stdout: the shell's parent +000000000
      *>> stdout: awake +000000000
      *>> stdout: called by [OF-THE-PROCESS  ] +000000001
      *>> stdout: handled
      *>> exit: 5
