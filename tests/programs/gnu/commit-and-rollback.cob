      * COMMIT and ROLLBACK both write out the changes. Neither undoes.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. POSTING.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT JOURNAL ASSIGN TO "journal.txt" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  JOURNAL.
       01  JOURNAL-LINE PIC X(10).
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM CHECKPOINT
           OPEN OUTPUT JOURNAL
           WRITE JOURNAL-LINE FROM "first"
           PERFORM CHECKPOINT
           WRITE JOURNAL-LINE FROM "second"
           IF JOURNAL-LINE = "second" ROLLBACK END-IF
           CLOSE JOURNAL
           STOP RUN.
       CHECKPOINT.
           COMMIT.
      *>> file journal.txt: first
      *>> file journal.txt: second
