       >>DEFINE LEVEL AS 32
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DEFINED-AGAIN.
       PROCEDURE DIVISION.
           STOP RUN.
      *>> options: -DLEVEL=31
      *>> error: 1:10: -D or the project file gives this name another value; add OVERRIDE to replace it
