      * Says why an order was refused. It keeps count between calls.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. REFUSAL.

       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REFUSALS                PIC 99 VALUE ZERO.
       01  REASON                  PIC X(40).

       LINKAGE SECTION.
       COPY SALESORD.
       COPY QUOTATN.

       PROCEDURE DIVISION USING SALES-ORDER QUOTATION.
       EXPLAIN.
           ADD 1 TO REFUSALS
           MOVE SPACES TO REASON
           IF UNKNOWN-PRODUCT
               STRING PRODUCT DELIMITED BY SPACE
                   " IS NOT IN THE CATALOGUE" DELIMITED BY SIZE
                   INTO REASON
           ELSE
               MOVE "THE QUANTITY IS ZERO" TO REASON
           END-IF
           DISPLAY "REFUSAL " REFUSALS ", ORDER " ORDER-NUMBER ": "
               REASON
           GOBACK.
