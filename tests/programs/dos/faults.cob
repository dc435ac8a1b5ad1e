       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES. DATE IS "dd mmm yy".
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  DUE    USAGE DATE VALUE 19900101.
       01  PACKED PIC 9(8) COMP-3.
       01  EDITED PIC Z9.
       PROCEDURE DIVISION.
           MOVE PACKED TO DUE
           MOVE SPACES TO DUE
           MOVE DUE TO EDITED
           SET DATE TO PACKED
           ACCEPT PACKED FROM FILE-ID
           CALL "SOUND.COM".
      *>> options: --dialect dos
      *>> error: 5:31: a date's format has `dd`, `mm`, and `yy` or `ccyy`, with any separators
      *>> error: 8:36: the only value that a date can be given here is ZERO
      *>> error: 12:17: only a number of unsigned DISPLAY digits can stand for a date
      *>> error: 13:17: this cannot stand for a date
      *>> error: 14:17: a date can be moved only to a date, a number, or text that is not edited
      *>> error: 15:24: expected an item of USAGE DATE
      *>> error: 16:19: expected an alphanumeric item for the path
      *>> error: 17:17: a `.COM` program, which is machine code, is not supported
