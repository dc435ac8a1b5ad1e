       IDENTIFICATION DIVISION.
       PROGRAM-ID. ROUTINES-FOR-FOLDERS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  HERE PIC X(500).
       01  OUTCOME PIC 9(4) COMP.
       01  HANDLE-BYTES PIC X(4).
       01  OFFSET-BYTES PIC X(8) COMP-X VALUE 0.
       01  COUNT-BYTES PIC X(4) COMP-X VALUE 5.
       01  DETAILS.
           05  FILE-SIZE PIC X(8) COMP-X.
           05  FILLER PIC X(8).
       01  SHOWN PIC 99.
       PROCEDURE DIVISION.
           CALL "C$MAKEDIR" USING "inner"
           CALL "CBL_CHANGE_DIR" USING "inner"
           CALL "CBL_GET_CURRENT_DIR" USING BY VALUE 0 500
               BY REFERENCE HERE
           MOVE FUNCTION REVERSE (FUNCTION TRIM (HERE)) TO HERE
           DISPLAY FUNCTION REVERSE (HERE (1:6))
           CALL "CBL_CREATE_FILE" USING "note" 2 0 0 HANDLE-BYTES
           CALL "CBL_WRITE_FILE" USING HANDLE-BYTES OFFSET-BYTES
               COUNT-BYTES 0 "hello"
           CALL "CBL_FLUSH_FILE" USING HANDLE-BYTES
           CALL "CBL_CHECK_FILE_EXIST" USING "note" DETAILS
           MOVE FILE-SIZE TO SHOWN
           DISPLAY "size " SHOWN
           CALL "CBL_CLOSE_FILE" USING HANDLE-BYTES
           CALL "C$CHDIR" USING "absent" OUTCOME
           DISPLAY "absent " OUTCOME
           CALL "C$CHDIR" USING ".." OUTCOME
           DISPLAY "back " OUTCOME
           CALL "CBL_DELETE_DIR" USING "inner"
           DISPLAY "not empty " RETURN-CODE
           CALL "C$DELETE" USING "inner/note" 0
           DISPLAY "deleted " RETURN-CODE
           CALL "CBL_DELETE_DIR" USING "inner"
           DISPLAY "empty " RETURN-CODE
           STOP RUN.
      *>> stdout: /inner
      *>> stdout: size 05
      *>> stdout: absent 0128
      *>> stdout: back 0000
      *>> stdout: not empty +000000128
      *>> stdout: deleted +000000000
      *>> stdout: empty +000000000
