       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  N PIC 9 VALUE 1.
       PROCEDURE DIVISION.
       TWICE.
           CALL "a-very-long-program-name" USING N.
           MOVE 2 TO N.
           CALL "AVERYLONGPROGRAMS" USING N.
           CALL "CALLER".
       END PROGRAM CALLER.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. A-VERY-LONG-PROGRAM.
       DATA DIVISION.
       LINKAGE SECTION.
       77  N PIC 9.
       PROCEDURE DIVISION USING N.
       FIRST-CALL.
           IF N = 1 PERFORM PROBE DISPLAY "BACK IN CALL " N GOBACK.
       PROBE.
           IF N = 1 GOBACK.
       BEYOND.
           DISPLAY "FELL THROUGH".
      *>> options: --dialect hp3000
      *>> stdout: BACK IN CALL 2
      *>> stderr: error: exits-outlive-calls.cob:11: a program may not call itself (src/caller.rs:28)
      *>> exit: 1
