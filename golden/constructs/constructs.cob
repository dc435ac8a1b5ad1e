      * One paragraph for each construct, to show how it is translated.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CONSTRUCTS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           CLASS HEX-DIGIT IS "0" THRU "9" "A" THRU "F".
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT STOCK ASSIGN TO "stock.rel"
               ORGANIZATION RELATIVE ACCESS DYNAMIC
               RELATIVE KEY SLOT FILE STATUS STOCK-STATUS.
           SELECT SORTER ASSIGN TO "sort.tmp".
       DATA DIVISION.
       FILE SECTION.
       FD  STOCK.
       01  STOCK-ITEM.
           05  STOCK-NAME          PIC X(6).
           05  STOCK-COUNT         PIC 9(3).
       SD  SORTER.
       01  SORTED-NAME             PIC X(6).
       WORKING-STORAGE SECTION.
       78  MOST-PARTS              VALUE 3.
       01  TAX-RATE                PIC V99 VALUE .07.
       01  SLOT                    PIC 99.
       01  STOCK-STATUS            PIC XX.
       01  SORT-STATE              PIC X VALUE "N".
           88  SORT-DONE           VALUE "Y".
       01  PART-VALUES.
           05  FILLER              PIC X(9) VALUE "BOLT  120".
           05  FILLER              PIC X(9) VALUE "NUT   075".
           05  FILLER              PIC X(9) VALUE "WASHER990".
       01  PART-TABLE REDEFINES PART-VALUES.
           05  PART OCCURS MOST-PARTS ASCENDING KEY PART-NAME
                    INDEXED BY PART-AT.
               10  PART-NAME       PIC X(6).
               10  PART-COUNT      PIC 9(3).
       01  PRICE                   PIC 9(3)V99 VALUE 12.50.
       01  SHOWN-PRICE             PIC $$$9.99.
       01  BOXES                   PIC 99.
       01  LOOSE                   PIC 99.
       01  NUMBER-AT               PIC 99.
       01  CODE-LINE               PIC X(16) VALUE "1F,SPARE PARTS".
       01  CODE-PARTS.
           05  CODE-NUMBER         PIC XX.
           05  CODE-TITLE          PIC X(12).
       01  SIZE-CODE               PIC X VALUE "M".
           88  SMALL               VALUE "S" "T".
       PROCEDURE DIVISION.
       DECLARATIVES.
       STOCK-ERROR SECTION.
           USE AFTER ERROR PROCEDURE ON STOCK.
           DISPLAY "STOCK STATUS " STOCK-STATUS.
       END DECLARATIVES.
       EXAMPLES SECTION.
       ALL-OF-THEM.
           PERFORM ARITHMETIC
           PERFORM TEXT-HANDLING
           PERFORM CHOICES
           PERFORM SEARCHES
           PERFORM KEYED-FILE
           PERFORM SORTING
           PERFORM FIRST-TIME THRU ALTERED-EXIT 2 TIMES
           STOP RUN.
       ARITHMETIC.
           COMPUTE PRICE ROUNDED = PRICE * (1 + TAX-RATE)
           MULTIPLY 100 BY PRICE
               ON SIZE ERROR DISPLAY "TOO DEAR"
           END-MULTIPLY
           MOVE PRICE TO SHOWN-PRICE
           DIVIDE 12 INTO PART-COUNT (2) GIVING BOXES REMAINDER LOOSE
           DISPLAY SHOWN-PRICE " " BOXES " " LOOSE.
       TEXT-HANDLING.
           UNSTRING CODE-LINE DELIMITED BY ","
               INTO CODE-NUMBER CODE-TITLE
           INSPECT CODE-TITLE REPLACING FIRST SPACE BY "-"
           IF CODE-NUMBER IS HEX-DIGIT
               STRING CODE-TITLE DELIMITED BY SPACE
                      "/" CODE-NUMBER (2:1) DELIMITED BY SIZE
                   INTO CODE-LINE
           END-IF
           DISPLAY FUNCTION LOWER-CASE (CODE-LINE).
       CHOICES.
           EVALUATE BOXES
               WHEN 0         DISPLAY "NONE"
               WHEN 1 THRU 9  SET SMALL TO TRUE
               WHEN OTHER     DISPLAY "MANY"
           END-EVALUATE
           EVALUATE TRUE ALSO LOOSE
               WHEN SMALL ALSO 0   DISPLAY "SMALL AND EVEN"
               WHEN SMALL ALSO ANY DISPLAY "SMALL"
           END-EVALUATE.
       SEARCHES.
           SET PART-AT TO 1
           SEARCH PART
               AT END DISPLAY "NONE IS SCARCE"
               WHEN PART-COUNT (PART-AT) < 100
                   DISPLAY PART-NAME (PART-AT)
           END-SEARCH
           SEARCH ALL PART
               WHEN PART-NAME (PART-AT) = "WASHER"
                   DISPLAY PART-COUNT (PART-AT)
           END-SEARCH.
       KEYED-FILE.
           OPEN OUTPUT STOCK
           PERFORM VARYING SLOT FROM 1 BY 1 UNTIL SLOT > MOST-PARTS
               WRITE STOCK-ITEM FROM PART (SLOT)
           END-PERFORM
           CLOSE STOCK
           OPEN INPUT STOCK
           READ STOCK INVALID KEY DISPLAY "NO PART " SLOT END-READ
           DELETE STOCK
           CLOSE STOCK
           DELETE FILE STOCK.
       SORTING.
           SORT SORTER DESCENDING SORTED-NAME
               INPUT PROCEDURE RELEASE-NAMES
               OUTPUT PROCEDURE SHOW-NAMES.
       RELEASE-NAMES.
           PERFORM VARYING NUMBER-AT FROM 1 BY 1 UNTIL NUMBER-AT > 3
               RELEASE SORTED-NAME FROM PART-NAME (NUMBER-AT)
           END-PERFORM.
       SHOW-NAMES.
           PERFORM UNTIL SORT-DONE
               RETURN SORTER
                   AT END SET SORT-DONE TO TRUE
                   NOT AT END DISPLAY SORTED-NAME
               END-RETURN
           END-PERFORM.
       FIRST-TIME.
           GO TO GREET.
       GREET.
           DISPLAY "ONLY ONCE"
           ALTER FIRST-TIME TO PROCEED TO ALTERED-EXIT.
       ALTERED-EXIT.
           EXIT.
