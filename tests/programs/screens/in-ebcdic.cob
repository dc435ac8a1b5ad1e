       IDENTIFICATION DIVISION.
       PROGRAM-ID. IN-EBCDIC.
       DATA DIVISION.
       SCREEN SECTION.
       01  BANNER VALUE "HELLO".
       PROCEDURE DIVISION.
           DISPLAY "HELLO" AT 0101
           CALL "CBL_BELL_SOUND"
           GOBACK.
      *>> options: --dialect ibm --charset ebcdic
      *>> error: 5:8: the screen is not supported with EBCDIC storage
      *>> error: 7:12: the screen is not supported with EBCDIC storage
      *>> error: 8:12: the screen is not supported with EBCDIC storage
