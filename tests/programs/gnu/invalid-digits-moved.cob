       IDENTIFICATION DIVISION.
       PROGRAM-ID. MOVED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  REC.
           05  WHOLE  PIC 9(4).
           05  MONEY  PIC S99V99.
           05  PACKED PIC S9(3) COMP-3.
       01  SAME-SIZE PIC 9(4).
       01  WIDER     PIC S9(5).
       01  HALVES.
           05  AS-PACKED PIC S9(5) COMP-3.
       01  AS-BINARY PIC S9(9) COMP-5.
       01  COLUMN-1  PIC ZZ,ZZ9.99-.
       01  COLUMN-2  PIC $$$$9.
       01  AS-TEXT   PIC X(4).
       PROCEDURE DIVISION.
           MOVE SPACES TO REC PERFORM SHOW
           MOVE LOW-VALUES TO REC PERFORM SHOW
           MOVE HIGH-VALUES TO REC PERFORM SHOW
           MOVE "1 AB2C3Dzz" TO REC PERFORM SHOW
           STOP RUN.
       SHOW.
           MOVE WHOLE TO SAME-SIZE WIDER AS-PACKED AS-BINARY COLUMN-2
           DISPLAY "[" SAME-SIZE "|" WIDER "|" HALVES "|" AS-BINARY
               "|" COLUMN-2 "]"
           MOVE MONEY TO COLUMN-1
           DISPLAY "[" MONEY "|" COLUMN-1 "]"
           MOVE PACKED TO SAME-SIZE COLUMN-1 AS-TEXT AS-BINARY
           DISPLAY "[" PACKED "|" SAME-SIZE "|" COLUMN-1 "|" AS-TEXT
               "|" AS-BINARY "]".
      *>> stdout: [    |+00000|\x00\x00\x0C|-0000017776|    $]
      *>> stdout: [+  .00|      .00 ]
      *>> stdout: [+202|0202|   202.00 |202 |+0000000202]
      *>> stdout: [|+00000|\xD0\xD0\x0C|-0000053328|$\x00\x00\x00\x00]
      *>> stdout: [+.00|    \x00\x00.00 ]
      *>> stdout: [+000|0000|     0.00 |000 |+0000000000]
      *>> stdout: [\xFF\xFF\xFF\xFF|+0\xFF\xFF\xFF0|\xCF\xFF\xFC|+0000229977|$\xFF\xFF\xFF\xFF]
      *>> stdout: [+\xFF\xFF.00|    \xFF\xFF.00 ]
      *>> stdout: [+??0|0???|   ??0.00 |??0 |+0000001665]
      *>> stdout: [1 A |+010A0|\x01\x11,|-0000000412| 1$A ]
      *>> stdout: [+2C.30|    2C.30 ]
      *>> stdout: [+7:7|07:7|   7:7.00 |7:7 |+0000000807]
