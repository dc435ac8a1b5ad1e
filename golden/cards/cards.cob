000100 IDENTIFICATION DIVISION.                                         STOCK010
000200 PROGRAM-ID. CARDS.                                               STOCK010
000300*STOCK STATUS REPORT.  EACH PART HAS A BALANCE CARD (CODE 1), THENSTOCK010
000400*ITS RECEIPTS (2) AND ISSUES (3).  A 9 CARD ENDS THE DECK.        STOCK010
000500 ENVIRONMENT DIVISION.                                            STOCK010
000600 INPUT-OUTPUT SECTION.                                            STOCK010
000700 FILE-CONTROL.                                                    STOCK010
000800     SELECT CARD-FILE ASSIGN TO "cards.dat"                       STOCK010
000900         ORGANIZATION IS LINE SEQUENTIAL.                         STOCK010
001000     SELECT PRINT-FILE ASSIGN TO "stock.txt".                     STOCK010
001100 DATA DIVISION.                                                   STOCK010
001200 FILE SECTION.                                                    STOCK010
001300 FD  CARD-FILE                                                    STOCK010
001400     LABEL RECORDS ARE OMITTED.                                   STOCK010
001500 01  BALANCE-CARD.                                                STOCK010
001600     02  CARD-CODE       PICTURE 9.                               STOCK010
001700     02  CARD-PART       PICTURE X(5).                            STOCK010
001800     02  CARD-NAME       PICTURE X(20).                           STOCK010
001900     02  CARD-ON-HAND    PICTURE 9(5).                            STOCK010
002000     02  CARD-COST       PICTURE 999V99.                          STOCK010
002100     02  FILLER          PICTURE X(44).                           STOCK010
002200 01  MOVEMENT-CARD.                                               STOCK010
002300     02  FILLER          PICTURE X(6).                            STOCK010
002400     02  CARD-QTY        PICTURE 9(5).                            STOCK010
002500     02  FILLER          PICTURE X(69).                           STOCK010
002600 FD  PRINT-FILE                                                   STOCK010
002700     LABEL RECORDS ARE OMITTED.                                   STOCK010
002800 01  PRINT-LINE          PICTURE X(64).                           STOCK010
002900 WORKING-STORAGE SECTION.                                         STOCK010
003000 77  LINE-CT             PICTURE 99 COMPUTATIONAL VALUE 99.       STOCK010
003100 77  PAGE-CT             PICTURE 99 COMPUTATIONAL VALUE 0.        STOCK010
003200 77  ON-HAND             PICTURE S9(5) COMPUTATIONAL-3.           STOCK010
003300 77  UNIT-COST           PICTURE 999V99.                          STOCK010
003400 77  STOCK-VALUE         PICTURE S9(7)V99 COMPUTATIONAL-3.        STOCK010
003500 77  GRAND-TOTAL         PICTURE S9(7)V99 COMPUTATIONAL-3 VALUE 0.STOCK010
003600 77  HELD-LINE           PICTURE X(64).                           STOCK010
003700 01  HEAD-LINE.                                                   STOCK010
003800     02  FILLER          PICTURE X(57) VALUE                      STOCK010
003900         "PART   DESCRIPTION         ON HAND        VALUE".       STOCK010
004000     02  FILLER          PICTURE X(5) VALUE "PAGE".               STOCK010
004100     02  HEAD-PAGE       PICTURE Z9.                              STOCK010
004200 01  PART-LINE.                                                   STOCK010
004300     02  PART-NO         PICTURE X(7) VALUE SPACES.               STOCK010
004400     02  PART-NAME       PICTURE X(21).                           STOCK010
004500     02  PART-QTY        PICTURE ZZ,ZZ9.                          STOCK010
004600     02  PART-VALUE      PICTURE BB****,**9.99.                   STOCK010
004700     02  PART-NOTE       PICTURE BBX(7).                          STOCK010
004800 01  ERROR-LINE.                                                  STOCK010
004900     02  FILLER          PICTURE X(4) VALUE ALL "*".              STOCK010
005000     02  ERROR-CARD      PICTURE BBBX(12).                        STOCK010
005100     02  ERROR-TEXT      PICTURE X(24).                           STOCK010
005200 01  TOTAL-LINE.                                                  STOCK010
005300     02  FILLER          PICTURE X(34) VALUE "VALUE OF STOCK".    STOCK010
005400     02  TOTAL-VALUE     PICTURE $$,$$$,$$9.99.                   STOCK010
005500 PROCEDURE DIVISION.                                              STOCK010
005600 010-START.                                                       STOCK010
005700     OPEN INPUT CARD-FILE OUTPUT PRINT-FILE.                      STOCK010
005800 020-READ-CARD.                                                   STOCK010
005900     READ CARD-FILE AT END GO TO 090-END-OF-JOB.                  STOCK010
006000     IF CARD-CODE IS EQUAL TO 9 GO TO 090-END-OF-JOB.             STOCK010
006100     GO TO 030-NEW-PART 040-RECEIPT 050-ISSUE                     STOCK010
006200         DEPENDING ON CARD-CODE.                                  STOCK010
006300     MOVE "UNKNOWN CARD CODE" TO ERROR-TEXT.                      STOCK010
006400     GO TO 060-REJECT.                                            STOCK010
006500 030-NEW-PART.                                                    STOCK010
006600     PERFORM 100-END-PART THRU 100-EXIT.                          STOCK010
006700     MOVE CARD-PART TO PART-NO.                                   STOCK010
006800     MOVE CARD-NAME TO PART-NAME.                                 STOCK010
006900     MOVE CARD-ON-HAND TO ON-HAND.                                STOCK010
007000     MOVE CARD-COST TO UNIT-COST.                                 STOCK010
007100     GO TO 020-READ-CARD.                                         STOCK010
007200 040-RECEIPT.                                                     STOCK010
007300     PERFORM 200-EDIT-CARD THRU 200-EXIT.                         STOCK010
007400     ADD CARD-QTY TO ON-HAND.                                     STOCK010
007500     GO TO 020-READ-CARD.                                         STOCK010
007600 050-ISSUE.                                                       STOCK010
007700     PERFORM 200-EDIT-CARD THRU 200-EXIT.                         STOCK010
007800     IF CARD-QTY IS NOT GREATER THAN ON-HAND                      STOCK010
007900         SUBTRACT CARD-QTY FROM ON-HAND                           STOCK010
008000         GO TO 020-READ-CARD.                                     STOCK010
008100     MOVE "NOT ENOUGH IN STOCK" TO ERROR-TEXT.                    STOCK010
008200 060-REJECT.                                                      STOCK010
008300     MOVE MOVEMENT-CARD TO ERROR-CARD.                            STOCK010
008400     MOVE ERROR-LINE TO HELD-LINE.                                STOCK010
008500     PERFORM 300-PRINT THRU 300-EXIT.                             STOCK010
008600     GO TO 020-READ-CARD.                                         STOCK010
008700 090-END-OF-JOB.                                                  STOCK010
008800     PERFORM 100-END-PART THRU 100-EXIT.                          STOCK010
008900     MOVE GRAND-TOTAL TO TOTAL-VALUE.                             STOCK010
009000     WRITE PRINT-LINE FROM TOTAL-LINE AFTER ADVANCING 2 LINES.    STOCK010
009100     CLOSE CARD-FILE PRINT-FILE.                                  STOCK010
009200     STOP RUN.                                                    STOCK010
009300 100-END-PART.                                                    STOCK010
009400     IF PART-NO IS EQUAL TO SPACES GO TO 100-EXIT.                STOCK010
009500     MULTIPLY ON-HAND BY UNIT-COST GIVING STOCK-VALUE ROUNDED.    STOCK010
009600     ADD STOCK-VALUE TO GRAND-TOTAL.                              STOCK010
009700     MOVE ON-HAND TO PART-QTY.                                    STOCK010
009800     MOVE STOCK-VALUE TO PART-VALUE.                              STOCK010
009900     IF ON-HAND IS LESS THAN 20 MOVE "REORDER" TO PART-NOTE       STOCK010
010000         ELSE MOVE SPACES TO PART-NOTE.                           STOCK010
010100     MOVE PART-LINE TO HELD-LINE.                                 STOCK010
010200     PERFORM 300-PRINT THRU 300-EXIT.                             STOCK010
010300 100-EXIT.                                                        STOCK010
010400     EXIT.                                                        STOCK010
010500*A BAD CARD LEAVES THIS ROUTINE AND DOES NOT COME BACK.           STOCK010
010600 200-EDIT-CARD.                                                   STOCK010
010700     IF CARD-PART IS NOT EQUAL TO PART-NO                         STOCK010
010800         MOVE "NO BALANCE CARD" TO ERROR-TEXT                     STOCK010
010900         GO TO 060-REJECT.                                        STOCK010
011000     IF CARD-QTY IS NUMERIC GO TO 200-EXIT.                       STOCK010
011100     MOVE "QUANTITY MISPUNCHED" TO ERROR-TEXT.                    STOCK010
011200     GO TO 060-REJECT.                                            STOCK010
011300 200-EXIT.                                                        STOCK010
011400     EXIT.                                                        STOCK010
011500 300-PRINT.                                                       STOCK010
011600     IF LINE-CT IS LESS THAN 6 GO TO 310-DETAIL.                  STOCK010
011700     ADD 1 TO PAGE-CT.                                            STOCK010
011800     MOVE PAGE-CT TO HEAD-PAGE.                                   STOCK010
011900     WRITE PRINT-LINE FROM HEAD-LINE AFTER ADVANCING PAGE.        STOCK010
012000     MOVE ZERO TO LINE-CT.                                        STOCK010
012100 310-DETAIL.                                                      STOCK010
012200     WRITE PRINT-LINE FROM HELD-LINE AFTER ADVANCING 1 LINE.      STOCK010
012300     ADD 1 TO LINE-CT.                                            STOCK010
012400 300-EXIT.                                                        STOCK010
012500     EXIT.                                                        STOCK010
