       IDENTIFICATION DIVISION.
       PROGRAM-ID. OPTS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LONG-OPTIONS.
           05  FILLER OCCURS 4.
               10  LONG-NAME   PIC X(25).
               10  HAS-VALUE   PIC 9.
               10  FLAG-AT     POINTER VALUE NULL.
               10  LONG-CODE   PIC X(4).
       01  FOUND.
           05  LONG-INDEX      PIC 9 VALUE 9.
           05  LETTER          PIC X(4).
           05  GIVEN           PIC X(4).
           05  FLAG            PIC X(4) VALUE "-".
       01  SHOWN               PIC -99.
       01  LINE-LEFT           PIC X(99).
       PROCEDURE DIVISION.
           MOVE "version" TO LONG-NAME(1) MOVE "v" TO LONG-CODE(1)
           MOVE "verbose" TO LONG-NAME(2) MOVE "V" TO LONG-CODE(2)
           MOVE "file" TO LONG-NAME(3) MOVE "f" TO LONG-CODE(3)
           MOVE 1 TO HAS-VALUE(3)
           MOVE "quiet" TO LONG-NAME(4) MOVE "on" TO LONG-CODE(4)
           SET FLAG-AT(4) TO ADDRESS OF FLAG
           PERFORM UNTIL RETURN-CODE = -1
               MOVE SPACES TO GIVEN
               CALL "CBL_GC_GETOPT" USING ":ab:c::" LONG-OPTIONS
                   LONG-INDEX BY VALUE 1 BY REFERENCE LETTER GIVEN
               MOVE RETURN-CODE TO SHOWN
               DISPLAY SHOWN " " FOUND "|"
           END-PERFORM
           ACCEPT LINE-LEFT FROM COMMAND-LINE
           DISPLAY FUNCTION TRIM(LINE-LEFT)
           STOP RUN RETURNING 0.
      *>> arguments: x -abone -b toolong -c -cz --ver -verb --file=f -q -z -- -a
      *>> stdout:  03 9a       -   |
      *>> stdout:  03 9b   one\x00-   |
      *>> stdout:  02 9b   tool-   |
      *>> stdout:  03 9c       -   |
      *>> stdout:  03 9c   z\x00\x00\x00-   |
      *>> stdout:  63 9?       -   |
      *>> stdout:  03 1V       -   |
      *>> stdout:  03 2f   f\x00\x00\x00-   |
      *>> stdout:  00 3\x00       on  |
      *>> stdout:  63 3?       on  |
      *>> stdout: -01 3\xFF\xFF\xFF\xFF    on  |
      *>> stdout: -abone -b toolong -c -cz --ver -verb --file=f -q -z -- x -a
