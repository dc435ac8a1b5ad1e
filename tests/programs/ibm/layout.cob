       ID DIVISION.
       PROGRAM-ID. LAYOUT.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LINKS.
           05  NEXT-ONE POINTER.
           05  PLACE INDEX.
       01  AS-WORDS REDEFINES LINKS.
           05  WORD PIC S9(9) COMP OCCURS 2.
       01  ALIGNED SYNC.
           05  MARK PIC X.
           05  BIG  PIC S9(18) COMP.
       01  N PIC 99.
       PROCEDURE DIVISION.
           MOVE LENGTH OF LINKS TO N DISPLAY N
           MOVE LENGTH OF ALIGNED TO N DISPLAY N
           SET NEXT-ONE TO NULL
           DISPLAY WORD (1)
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: 08
      *>> stdout: 12
      *>> stdout: 000000000
