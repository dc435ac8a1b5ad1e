       IDENTIFICATION DIVISION.
       PROGRAM-ID. FOLDERS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NOTES ASSIGN TO "notes.txt"
               ORGANIZATION LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  NOTES.
       01  NOTE PIC X(16).
       WORKING-STORAGE SECTION.
       01  PATH PIC X(16).
       PROCEDURE DIVISION.
       MAIN-LINE.
           MOVE "BOOKS\*.*" TO PATH
           PERFORM LIST
           SET DIRECTORY TO "Books"
           OPEN OUTPUT NOTES  WRITE NOTE FROM "GONE"  CLOSE NOTES
           MOVE "?????.*" TO PATH
           PERFORM LIST
           DELETE FILE "NOTES.TXT"
           MOVE "N*" TO PATH
           PERFORM LIST
           OPEN OUTPUT NOTES  WRITE NOTE FROM "KEPT"  CLOSE NOTES
           SET DIRECTORY TO "NOWHERE"
           STOP RUN.
       LIST.
           ACCEPT PATH FROM FILE-ID
           PERFORM UNTIL PATH = SPACES
               DISPLAY PATH "|"
               ACCEPT PATH FROM NEXT FILE-ID
           END-PERFORM.
      *>> options: --dialect dos
      *>> stdout: BOOKS\x5Climits.cpy|
      *>> stdout: BOOKS\x5CREADME    |
      *>> stdout: BOOKS\x5Cspare.cpy |
      *>> stdout: notes.txt       |
      *>> stdout: spare.cpy       |
      *>> stderr: error: folders.cob:26: cannot change to the directory 'NOWHERE': No such file or directory (os error 2) (src/folders.rs:51)
      *>> file books/notes.txt: KEPT
      *>> exit: 1
