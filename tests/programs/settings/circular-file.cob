       IDENTIFICATION DIVISION.
       PROGRAM-ID. SETTINGS.
       PROCEDURE DIVISION.
           DISPLAY "not reached".
      *>> env: COB_RUNTIME_CONFIG=circular.cfg
      *>> stderr: error: circular.cfg:1: 'circular.cfg' includes itself
      *>> exit: 1
