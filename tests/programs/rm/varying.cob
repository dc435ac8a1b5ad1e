       IDENTIFICATION DIVISION.
       PROGRAM-ID. LEVELS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  I PIC 9.
       77  J PIC 9.
       77  K PIC 9.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM SHOW VARYING I FROM 1 BY 1 UNTIL I > 2
               AFTER J FROM I BY 1 UNTIL J > 2
               AFTER K FROM J BY 1 UNTIL K > 2.
           DISPLAY "END " I J K.
           STOP RUN.
       SHOW.
           DISPLAY I J K.
      *>> options: --dialect rm
      *>> stdout: 111
      *>> stdout: 112
      *>> stdout: 121
      *>> stdout: 122
      *>> stdout: 212
      *>> stdout: 221
      *>> stdout: 222
      *>> stdout: END 322
