       IDENTIFICATION DIVISION.
       PROGRAM-ID. CATCHES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PAPER ASSIGN TO "sheet.txt" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  PAPER REPORT IS CATCH-SHEET.
       WORKING-STORAGE SECTION.
       01  PORT PIC X VALUE "A".
       01  BOAT PIC 9 VALUE 1.
       01  NET  PIC 9 VALUE 1.
       REPORT SECTION.
       RD  CATCH-SHEET CONTROLS ARE PORT BOAT NET
           PAGE LIMIT 10 HEADING 1 FIRST DETAIL 1 LAST DETAIL 9.
       01  HAUL TYPE DETAIL LINE PLUS 1.
           05  COLUMN 1 PIC X SOURCE PORT.
       01  TYPE CONTROL FOOTING NET LINE PLUS 1.
           05  COLUMN 1 VALUE "net" PIC X(4).
       01  TYPE CONTROL FOOTING BOAT NEXT GROUP 5 LINE PLUS 1.
           05  COLUMN 1 VALUE "boat" PIC X(4).
       01  TYPE CONTROL FOOTING PORT LINE PLUS 1.
           05  COLUMN 1 VALUE "port" PIC X(4).
       PROCEDURE DIVISION.
           OPEN OUTPUT PAPER
           INITIATE CATCH-SHEET
           GENERATE HAUL
           MOVE "B" TO PORT
           GENERATE HAUL
           TERMINATE CATCH-SHEET
           CLOSE PAPER.
      *>> file sheet.txt: A
      *>> file sheet.txt: net
      *>> file sheet.txt: boat
      *>> file sheet.txt:
      *>> file sheet.txt: port
      *>> file sheet.txt: B
      *>> file sheet.txt: net
      *>> file sheet.txt: boat
      *>> file sheet.txt: port
      *>> file sheet.txt:
