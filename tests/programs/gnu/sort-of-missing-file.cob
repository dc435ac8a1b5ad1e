      * A USING file that is missing is empty. No USE procedure runs,
      * and only the sort file's status is stored.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GATHER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK ASSIGN TO "work" FILE STATUS WORK-STATUS.
           SELECT NORTH ASSIGN TO "north" FILE STATUS NORTH-STATUS.
           SELECT WEST ASSIGN TO "west".
           SELECT SOUTH ASSIGN TO "south.txt" LINE SEQUENTIAL.
           SELECT TOTAL ASSIGN TO "total.txt" LINE SEQUENTIAL
               FILE STATUS TOTAL-STATUS.
       DATA DIVISION.
       FILE SECTION.
       SD  WORK.
       01  WORK-NAME PIC X(4).
       FD  NORTH.
       01  NORTH-NAME PIC X(4).
       FD  WEST.
       01  WEST-NAME PIC X(4).
       FD  SOUTH.
       01  SOUTH-NAME PIC X(4).
       FD  TOTAL.
       01  TOTAL-NAME PIC X(4).
       WORKING-STORAGE SECTION.
       01  STATUSES VALUE ALL "-".
           05  WORK-STATUS PIC XX.
           05  NORTH-STATUS PIC XX.
           05  TOTAL-STATUS PIC XX.
       PROCEDURE DIVISION.
       DECLARATIVES.
       TROUBLE SECTION.
           USE AFTER ERROR PROCEDURE ON NORTH.
           DISPLAY "NORTH FAILED".
       END DECLARATIVES.
       MAIN-LINE SECTION.
           OPEN OUTPUT SOUTH
           WRITE SOUTH-NAME FROM "PEAR"
           WRITE SOUTH-NAME FROM "FIG"
           CLOSE SOUTH
           SORT WORK ASCENDING WORK-NAME
               USING NORTH SOUTH WEST GIVING TOTAL
           DISPLAY STATUSES
           OPEN INPUT NORTH
           DISPLAY STATUSES
           STOP RUN.
      *>> stdout: 00----
      *>> stdout: NORTH FAILED
      *>> stdout: 0035--
      *>> file south.txt: PEAR
      *>> file south.txt: FIG
      *>> file total.txt: FIG
      *>> file total.txt: PEAR
