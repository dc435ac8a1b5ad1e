       IDENTIFICATION DIVISION.
       PROGRAM-ID. SETTINGS.
       PROCEDURE DIVISION.
           DISPLAY "not reached".
      *>> env: COB_RUNTIME_CONFIG=misspelt.cfg
      *>> stderr: error: misspelt.cfg:2: `ls_fixt` is not a setting
      *>> exit: 1
