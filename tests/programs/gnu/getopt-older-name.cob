       IDENTIFICATION DIVISION.
       PROGRAM-ID. OLDER-NAME.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LONG-OPTION.
           05  FILLER PIC X(26) VALUE "size                     1".
           05  FILLER POINTER VALUE NULL.
           05  FILLER PIC X(4) VALUE "s".
       01  LONG-INDEX PIC 9.
       01  LETTER PIC X(4).
       01  GIVEN PIC XX.
       PROCEDURE DIVISION.
           CALL "CBL_OC_GETOPT" USING "s:" LONG-OPTION
               LONG-INDEX BY VALUE 1 BY REFERENCE LETTER GIVEN
           DISPLAY LETTER (1:1) " " GIVEN
           STOP RUN RETURNING 0.
      *>> arguments: --size=12
      *>> stdout: s 12
