      * Records lose their lengths in a SORT. A GIVING file gets its
      * greatest length, or that of its DEPENDING ON item.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LENGTHS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK ASSIGN TO "work".
           SELECT NAMES ASSIGN TO "names.txt" LINE SEQUENTIAL.
           SELECT COUNTED ASSIGN TO "counted".
           SELECT WIDEST ASSIGN TO "widest".
       DATA DIVISION.
       FILE SECTION.
       SD  WORK RECORD VARYING 1 TO 6 DEPENDING ON WORK-SIZE.
       01  WORK-NAME PIC X(6).
       01  WORK-START PIC XX.
       FD  NAMES RECORD VARYING 1 TO 6 DEPENDING ON NAME-SIZE.
       01  NAME-LINE PIC X(6).
       FD  COUNTED RECORD VARYING 1 TO 6 DEPENDING ON NAME-SIZE.
       01  COUNTED-NAME PIC X(6).
       FD  WIDEST.
       01  SHORT-NAME PIC X.
       01  LONG-NAME PIC X(8).
       WORKING-STORAGE SECTION.
       01  WORK-SIZE PIC 9 VALUE 2.
       01  NAME-SIZE PIC 9 VALUE 6.
       PROCEDURE DIVISION.
       MAIN-LINE.
           OPEN OUTPUT NAMES
           WRITE NAME-LINE FROM "QUINCE"
           WRITE NAME-LINE FROM "FIG"
           WRITE NAME-LINE FROM "PEAR"
           CLOSE NAMES
           SORT WORK ASCENDING WORK-NAME
               USING NAMES GIVING COUNTED WIDEST
           SORT WORK ASCENDING WORK-NAME
               INPUT PROCEDURE FEED OUTPUT PROCEDURE SHOW
           STOP RUN.
       FEED.
           MOVE "CHERRY" TO WORK-NAME
           RELEASE WORK-START FROM "SH"
           MOVE 5 TO WORK-SIZE.
       SHOW.
           RETURN WORK AT END DISPLAY "NONE" END-RETURN
           DISPLAY WORK-NAME " " WORK-SIZE.
      *>> warning: 14:12: as in GnuCOBOL, RELEASE takes the whole record area, and RETURN does not set the length
      *>> warning: 35:35: as in GnuCOBOL, every record is cut or padded to this file's DEPENDING ON item
      *>> stdout: SHERRY 5
      *>> file counted: \x00\x04\x00\x00FIG \x00\x04\x00\x00PEAR\x00\x04\x00\x00QUIN\
      *>> file names.txt: QUINCE
      *>> file names.txt: FIG
      *>> file names.txt: PEAR
      *>> file widest: \x00\x08\x00\x00FIG     \x00\x08\x00\x00PEAR    \x00\x08\x00\x00QUINCE  \
