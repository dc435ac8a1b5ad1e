       IDENTIFICATION DIVISION.
       PROGRAM-ID. SETTINGS.
       PROCEDURE DIVISION.
           DISPLAY "not reached".
      *>> env: COB_RUNTIME_CONFIG=absent.cfg
      *>> stderr: error: cannot read the settings in 'absent.cfg': No such file or directory (os error 2)
      *>> exit: 1
