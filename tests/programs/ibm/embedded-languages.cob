       ID DIVISION.
       PROGRAM-ID. EMBEDDED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
           EXEC SQL INCLUDE SQLCA END-EXEC.
       01  N PIC 9.
       PROCEDURE DIVISION.
           EXEC SQL SELECT COUNT(*) INTO :N FROM T. END-EXEC
           IF SQLCODE NOT = 0 MOVE 1 TO MISSING END-IF
           EXEC CICS RETURN END-EXEC.
      *>> options: --dialect ibm
      *>> error: 5:12: EXEC SQL is not supported
      *>> error: 8:12: EXEC SQL is not supported
      *>> error: 9:41: `MISSING` is not defined
      *>> error: 10:12: EXEC CICS is not supported
