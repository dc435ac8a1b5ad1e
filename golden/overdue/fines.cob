       IDENTIFICATION DIVISION.
       PROGRAM-ID. Work out a fine.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  GREATEST-FINE       PIC 99V99 VALUE 25.
       LINKAGE SECTION.
       01  DAYS-LATE           PIC 999.
       01  DAILY-RATE          PIC 9V99.
       01  FINE                PIC 99V99.
       PROCEDURE DIVISION USING DAYS-LATE DAILY-RATE FINE.
       WORK-OUT.
           MULTIPLY DAYS-LATE BY DAILY-RATE GIVING FINE
               ON SIZE ERROR
                   MOVE GREATEST-FINE TO FINE
               ELSE
                   IF FINE > GREATEST-FINE
                       MOVE GREATEST-FINE TO FINE
                   END-IF
           END-MULTIPLY
           EXIT PROGRAM.
