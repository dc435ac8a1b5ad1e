      * The routines find a file where OPEN does. C$FILEINFO and those
      * for folders take the name as it is.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MAPPED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  STREAM PIC X(4).
       01  PLACE PIC X(8) COMP-X VALUE 0.
       01  AMOUNT PIC X(4) COMP-X VALUE 2.
       01  FACTS PIC X(16).
       PROCEDURE DIVISION.
           CALL "CBL_CREATE_DIR" USING "FIRST"
           SET ENVIRONMENT "COB_FILE_PATH" TO "FIRST"
           CALL "CBL_CREATE_FILE" USING "FIRST" 2 0 0 STREAM
           CALL "CBL_WRITE_FILE" USING STREAM PLACE AMOUNT 0 X"410A"
           CALL "CBL_CLOSE_FILE" USING STREAM
           CALL "CBL_COPY_FILE" USING "FIRST" "SECOND"
           CALL "C$COPY" USING "SECOND" "kept" 0
           CALL "CBL_RENAME_FILE" USING "SECOND" "THIRD"
           CALL "CBL_DELETE_FILE" USING "FIRST"
           CALL "CBL_CHECK_FILE_EXIST" USING "THIRD" FACTS
           DISPLAY RETURN-CODE
           CALL "C$FILEINFO" USING "THIRD" FACTS
           DISPLAY RETURN-CODE
           STOP RUN RETURNING 0.
      *>> env: DD_FIRST=one
      *>> env: dd_SECOND=two
      *>> env: THIRD=three
      *>> stdout: +000000000
      *>> stdout: +000000035
      *>> file FIRST/kept: A
      *>> file FIRST/three: A
