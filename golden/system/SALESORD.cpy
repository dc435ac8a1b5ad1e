      * An order for one product.
       01  SALES-ORDER.
           05  ORDER-NUMBER        PIC 9(5).
           05  CUSTOMER            PIC X(20).
           05  PRODUCT             PIC X(6).
           05  QUANTITY            PIC 9(4).
