      * One part, as it is kept in the file PARTS.
       01  PART-RECORD.
           02  PART-CODE           PIC X(5).
           02  PART-NAME           PIC X(20).
           02  PART-BIN            PIC XXX.
           02  PART-ON-HAND        PIC S9(5) COMP.
           02  PART-COST           PIC 9(4)V99 COMP-3.
