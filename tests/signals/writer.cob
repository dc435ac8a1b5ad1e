      * Writes to each kind of file, makes the file "ready", and then
      * goes on as its argument says. "count" reads the files back.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WRITER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PLAIN ASSIGN "plain".
           SELECT REPORT-FILE ASSIGN "report" LINE SEQUENTIAL.
           SELECT SLOTS ASSIGN "slots" ORGANIZATION RELATIVE.
           SELECT MASTER ASSIGN "master" ORGANIZATION INDEXED
               RECORD KEY MASTER-KEY.
           SELECT MARKER ASSIGN "ready".
           SELECT CARDS ASSIGN KEYBOARD.
       DATA DIVISION.
       FILE SECTION.
       FD  PLAIN.
       01  PLAIN-RECORD    PIC X(9).
       FD  REPORT-FILE.
       01  REPORT-LINE     PIC X(9).
       FD  SLOTS.
       01  SLOT            PIC X(9).
       FD  MASTER.
       01  MASTER-RECORD.
           05  MASTER-KEY  PIC X(9).
       FD  MARKER.
       01  MARK            PIC X.
       FD  CARDS.
       01  CARD            PIC X(9).
       WORKING-STORAGE SECTION.
       01  ACTION          PIC X(9).
       01  SERIAL          PIC 9(9) VALUE 0.
       PROCEDURE DIVISION.
       MAIN.
           ACCEPT ACTION FROM ARGUMENT-VALUE
           IF ACTION = "count"
               PERFORM COUNT-ALL
               STOP RUN
           END-IF
           OPEN OUTPUT PLAIN REPORT-FILE SLOTS MASTER
           PERFORM WRITE-ALL 500 TIMES
           OPEN OUTPUT MARKER
           EVALUATE ACTION
               WHEN "loop"
                   PERFORM FOREVER ADD 1 TO SERIAL END-PERFORM
               WHEN "write"
                   PERFORM WRITE-ALL FOREVER
               WHEN "flood"
                   PERFORM FOREVER DISPLAY SERIAL END-PERFORM
               WHEN "accept"
                   ACCEPT ACTION
               WHEN "read"
                   OPEN INPUT CARDS
                   READ CARDS
           END-EVALUATE
           STOP RUN.
       WRITE-ALL.
           ADD 1 TO SERIAL
           WRITE PLAIN-RECORD FROM SERIAL
           WRITE REPORT-LINE FROM SERIAL AFTER 1
           WRITE SLOT FROM SERIAL
           WRITE MASTER-RECORD FROM SERIAL
           DISPLAY SERIAL.
       COUNT-ALL.
           OPEN INPUT SLOTS MASTER
           PERFORM FOREVER
               READ SLOTS AT END EXIT PERFORM END-READ
               DISPLAY SLOT
           END-PERFORM
           PERFORM FOREVER
               READ MASTER AT END EXIT PERFORM END-READ
               DISPLAY MASTER-KEY UPON SYSERR
           END-PERFORM.
