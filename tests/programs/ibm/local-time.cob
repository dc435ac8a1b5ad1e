       IDENTIFICATION DIVISION.
       PROGRAM-ID. LOCAL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LILIAN PIC S9(9) COMP.
       01  MOMENT COMP-2.
       01  GREGORIAN PIC X(17).
       01  FEEDBACK PIC X(12).
       01  DAYS PIC 9(6).
       01  REASON PIC S9(9) COMP VALUE 7.
       PROCEDURE DIVISION.
           CALL "CEELOCT" USING LILIAN MOMENT GREGORIAN FEEDBACK
           COMPUTE DAYS = FUNCTION INTEGER (MOMENT / 86400)
           DISPLAY LILIAN " " DAYS " " GREGORIAN (1:12)
           IF FEEDBACK = LOW-VALUES
               CALL "CEE3AB2" USING BY CONTENT REASON REASON REASON
           END-IF
           GOBACK.
      *>> options: --dialect ibm
      *>> env: COB_CURRENT_DATE=1988/05/16 13:14:15
      *>> stdout: 000148138 148138 198805161314
      *>> stderr: error: local-time.cob:16: abend U0007: the program asked for it (src/local.rs:50)
      *>> exit: 255
