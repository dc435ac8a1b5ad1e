      * One line of the journal.
       01  POSTING.
           05  ACCOUNT             PIC X(12).
           05  POSTED-ON           PIC 9(8).
           05  DETAILS             PIC X(24).
           05  SIDE                PIC X.
               88  DEBIT           VALUE "D".
               88  CREDIT          VALUE "C".
           05  AMOUNT              PIC 9(7)V99.
