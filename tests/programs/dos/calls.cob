       IDENTIFICATION DIVISION.
       PROGRAM-ID. IGNORED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PROGRAM-PATH PIC X(20) VALUE "c:\apps\mixer.run".
       01  LONG-ONE     PIC X(4) VALUE "LONG".
       01  SHORT-ONE    PIC X    VALUE "S".
       LINKAGE SECTION.
       01  NOT-PASSED   PIC XX.
       PROCEDURE DIVISION USING NOT-PASSED.
           MOVE "OK" TO NOT-PASSED
           CALL "\APPS\MIXER.RUN" USING LONG-ONE SHORT-ONE
           DISPLAY LONG-ONE " " SHORT-ONE " " NOT-PASSED
           CALL PROGRAM-PATH USING SHORT-ONE LONG-ONE
           DISPLAY LONG-ONE " " SHORT-ONE
           CALL "mixer" USING LONG-ONE LONG-ONE
           DISPLAY LONG-ONE
           CANCEL PROGRAM-PATH
           CALL "mixer" USING SHORT-ONE.
       END PROGRAM IGNORED.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. Mixer.
       DATA DIVISION.
       LINKAGE SECTION.
       01  ONE   PIC XXX.
       01  TWO   PIC XX.
       PROCEDURE DIVISION USING ONE TWO.
           DISPLAY "  [" ONE "][" TWO "]"
           MOVE "123" TO ONE
           MOVE "ab" TO TWO
           EXIT PROGRAM.
       END PROGRAM Mixer.
      *>> options: --dialect dos
      *>> stdout:   [LON][S ]
      *>> stdout: 123G a OK
      *>> stdout:   [a23][12]
      *>> stdout: ab3G 1
      *>> stdout:   [ab3][ab]
      *>> stdout: ab3G
      *>> stdout:   [1  ][  ]
