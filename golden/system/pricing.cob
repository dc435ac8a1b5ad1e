      * Works out the price of an order, with its discount and tax.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PRICING.

       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PRICE-LIST.
           05  FILLER              PIC X(12) VALUE "CUP-0200189S".
           05  FILLER              PIC X(12) VALUE "MOP-0101150S".
           05  FILLER              PIC X(12) VALUE "OIL-0502795S".
           05  FILLER              PIC X(12) VALUE "PEN-1000037S".
           05  FILLER              PIC X(12) VALUE "TEA-0100425F".
       01  CATALOGUE REDEFINES PRICE-LIST.
           05  ARTICLE OCCURS 5 TIMES
                   ASCENDING KEY IS ARTICLE-CODE INDEXED BY FOUND.
               10  ARTICLE-CODE    PIC X(6).
               10  UNIT-PRICE      PIC 999V99.
               10  TAX-BAND        PIC X.
                   88  FOOD        VALUE "F".
       01  DISCOUNT                PIC V999.

       LINKAGE SECTION.
       COPY SALESORD.
       COPY QUOTATN.

       PROCEDURE DIVISION USING SALES-ORDER QUOTATION.
       PRICE-ORDER.
           INITIALIZE QUOTATION
           IF QUANTITY = ZERO
               SET NOTHING-ORDERED TO TRUE
               GOBACK
           END-IF
           SEARCH ALL ARTICLE
               AT END
                   SET UNKNOWN-PRODUCT TO TRUE
               WHEN ARTICLE-CODE (FOUND) = PRODUCT
                   PERFORM PRICE-ARTICLE
           END-SEARCH
           GOBACK.

       PRICE-ARTICLE.
           EVALUATE QUANTITY
               WHEN 1 THRU 9    MOVE ZERO TO DISCOUNT
               WHEN 10 THRU 99  MOVE 0.025 TO DISCOUNT
               WHEN OTHER       MOVE 0.075 TO DISCOUNT
           END-EVALUATE
           COMPUTE NET-AMOUNT ROUNDED =
               QUANTITY * UNIT-PRICE (FOUND) * (1 - DISCOUNT)
      * Food is not taxed.
           IF NOT FOOD (FOUND)
               COMPUTE TAX-AMOUNT ROUNDED = NET-AMOUNT * 0.175
           END-IF.
