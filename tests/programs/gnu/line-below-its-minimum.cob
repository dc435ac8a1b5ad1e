      * The least size of RECORD VARYING binds records, but not lines.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. BRIEF.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NOTES ASSIGN TO "notes.txt" LINE SEQUENTIAL.
           SELECT PAGES ASSIGN TO "pages.txt".
           SELECT SHOWN ASSIGN TO DISPLAY.
           SELECT CARDS ASSIGN TO "cards" FILE STATUS CARD-STATUS.
       DATA DIVISION.
       FILE SECTION.
       FD  NOTES RECORD VARYING 4 TO 6 DEPENDING ON WIDTH.
       01  NOTE-LINE PIC X(6).
       FD  PAGES RECORD VARYING 4 TO 6 DEPENDING ON WIDTH LINAGE 9.
       01  PAGE-LINE PIC X(6).
       FD  SHOWN RECORD VARYING 4 TO 6 DEPENDING ON WIDTH.
       01  SHOWN-LINE PIC X(6).
       FD  CARDS RECORD VARYING 4 TO 6 DEPENDING ON WIDTH.
       01  CARD PIC X(6).
       WORKING-STORAGE SECTION.
       01  WIDTH PIC S9.
       01  CARD-STATUS PIC XX.
       PROCEDURE DIVISION.
           OPEN OUTPUT NOTES PAGES SHOWN CARDS
           PERFORM VARYING WIDTH FROM -1 BY 1 UNTIL WIDTH > 2
               WRITE NOTE-LINE FROM "ABCDEF"
           END-PERFORM
           WRITE PAGE-LINE FROM "GHIJKL"
           WRITE SHOWN-LINE FROM "MNOPQR"
           WRITE CARD FROM "STUVWX"
           DISPLAY CARD-STATUS
           CLOSE NOTES PAGES SHOWN CARDS
           STOP RUN.
      *>> stdout: MNO
      *>> stdout: 44
      *>> file notes.txt: ABCDEF
      *>> file notes.txt:
      *>> file notes.txt: A
      *>> file notes.txt: AB
      *>> file pages.txt: GHI
