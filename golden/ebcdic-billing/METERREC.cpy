      *****************************************************************
      * A METER'S READINGS, AND WHAT ITS CUSTOMER OWES.               *
      *****************************************************************
       01  :TAG:-RECORD.
           05  :TAG:-ACCOUNT           PIC X(6).
           05  :TAG:-CUSTOMER          PIC X(16).
           05  :TAG:-TARIFF            PIC X.
               88  :TAG:-DOMESTIC      VALUE 'D'.
           05  :TAG:-LAST-READING      PIC S9(7) COMP-3.
           05  :TAG:-THIS-READING      PIC S9(7) COMP-3.
           05  :TAG:-DAYS              PIC S9(4) COMP.
           05  :TAG:-BALANCE           PIC S9(5)V99.
