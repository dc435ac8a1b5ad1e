       ID DIVISION.
       PROGRAM-ID. DAMAGED.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT RAW ASSIGN DATA1.
           SELECT FIXED-FILE ASSIGN DATA1 STATUS FS.
           SELECT VARIED ASSIGN DATA1 STATUS FS.
           SELECT ABSENT-FILE ASSIGN NOWHERE.
       DATA DIVISION.
       FILE SECTION.
       FD  RAW.
       01  RAW-BYTES PIC X(15).
       FD  FIXED-FILE RECORDING MODE F.
       01  FIXED-RECORD PIC X(10).
       FD  ABSENT-FILE.
       01  ABSENT-RECORD PIC X.
       FD  VARIED RECORDING MODE V RECORD VARYING 1 TO 4.
       01  VARIED-RECORD PIC X(4).
       WORKING-STORAGE SECTION.
       01  FS PIC XX.
       PROCEDURE DIVISION.
           OPEN OUTPUT RAW
           WRITE RAW-BYTES FROM X"000A00004142434445460001000041"
           CLOSE RAW
           OPEN INPUT FIXED-FILE
           PERFORM 2 TIMES READ FIXED-FILE DISPLAY FS END-PERFORM
           CLOSE FIXED-FILE
           OPEN INPUT VARIED
           PERFORM 2 TIMES READ VARIED DISPLAY FS END-PERFORM
           OPEN INPUT ABSENT-FILE
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: 00
      *>> stdout: 04
      *>> stdout: 04
      *>> stdout: 30
      *>> stderr: error: damaged-data-sets.cob:31: abend U4038: file 'NOWHERE', status 35: the file does not exist (src/damaged.rs:57)
      *>> file DATA1: \x00
      *>> file DATA1: \x00\x00ABCDEF\x00\x01\x00\x00A\
      *>> exit: 255
