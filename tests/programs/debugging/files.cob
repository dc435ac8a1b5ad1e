      * A READ that meets the end of the file is not traced.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FILES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. ANY-ONE WITH DEBUGGING MODE.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NOTES ASSIGN TO "notes" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  NOTES.
       01  NOTE-TEXT PIC X(5).
       PROCEDURE DIVISION.
       DECLARATIVES.
       TRACING SECTION.
           USE FOR DEBUGGING ON NOTES NOTE-TEXT.
       SHOW.
           DISPLAY DEBUG-LINE " " DEBUG-NAME (1:8) DEBUG-CONTENTS (1:13)
               "|".
       END DECLARATIVES.
       MAIN SECTION.
       BEGIN.
           OPEN OUTPUT NOTES
           WRITE NOTE-TEXT FROM "HELLO"
           CLOSE NOTES
           OPEN INPUT NOTES
           READ NOTES AT END DISPLAY "EMPTY" END-READ
           READ NOTES AT END DISPLAY "END" END-READ
           STOP RUN.
      *>> env: COB_SET_DEBUG=1
      *>> stdout:     24 NOTES                |
      *>> stdout:     25 NOTE-TEXHELLO        |
      *>> stdout:     26 NOTES                |
      *>> stdout:     27 NOTES                |
      *>> stdout:     28 NOTES   HELLO        |
      *>> stdout: END
      *>> file notes: HELLO
