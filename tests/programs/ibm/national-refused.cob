       IDENTIFICATION DIVISION.
       PROGRAM-ID. NATION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WIDE            PIC N(3).
       01  NARROW          PIC X(6).
       PROCEDURE DIVISION.
           MOVE WIDE TO NARROW
           MOVE 1.5 TO WIDE
           MOVE NX"004100" TO WIDE
           STRING "A" DELIMITED SIZE INTO WIDE
           UNSTRING WIDE INTO NARROW
           INSPECT WIDE CONVERTING "A" TO "B"
           ACCEPT WIDE
           XML GENERATE NARROW FROM WIDE
           MOVE FUNCTION REVERSE(WIDE) TO WIDE
           MOVE FUNCTION DISPLAY-OF(WIDE, 930) TO NARROW
           GOBACK.
      *>> options: --dialect ibm
      *>> error: 8:17: national data cannot be moved to text; use FUNCTION DISPLAY-OF
      *>> error: 9:17: only text and whole numbers can be converted to national characters
      *>> error: 10:17: an NX literal has four digits for each character
      *>> error: 11:43: national data in this place is not supported
      *>> error: 12:21: national data in this place is not supported
      *>> error: 13:20: national data in this place is not supported
      *>> error: 14:19: national data in this place is not supported
      *>> error: 15:12: national data in this place is not supported
      *>> error: 16:17: FUNCTION REVERSE of national data is not supported
      *>> error: 17:43: this code page is not supported
