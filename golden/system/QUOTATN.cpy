      * What an order costs, or why it cannot be filled.
       01  QUOTATION.
           05  OUTCOME             PIC 9.
               88  PRICED          VALUE 0.
               88  UNKNOWN-PRODUCT VALUE 1.
               88  NOTHING-ORDERED VALUE 2.
           05  NET-AMOUNT          PIC S9(7)V99 COMP-3.
           05  TAX-AMOUNT          PIC S9(7)V99 COMP-3.
