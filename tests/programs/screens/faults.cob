       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           CURSOR IS REPLY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REPLY PIC XXX.
       SCREEN SECTION.
       01  FORM PIC X.
           05  PIC X USING REPLY TO REPLY.
           05  PIC X FROM MISSING.
       PROCEDURE DIVISION.
           ACCEPT REPLY AT 0101 CONVERT
           ACCEPT REPLY REPLY
           DISPLAY REPLY UPON SYSERR AT 0101
           DISPLAY ATTRIBUTE "NW" REPLY.
      *>> error: 6:22: the CURSOR item has 4 or 6 digits
      *>> error: 11:8: a group of a screen may not have PICTURE, VALUE, FROM, TO or USING
      *>> error: 12:12: a field has USING, or else FROM and TO
      *>> error: 13:27: `MISSING` is not defined
      *>> error: 15:33: this phrase has no meaning in this dialect
      *>> error: 16:25: ACCEPT takes one item in this dialect
      *>> error: 17:31: only the CRT has positions and attributes
      *>> error: 18:20: this phrase has no meaning here, in this dialect
