       IDENTIFICATION DIVISION.
       PROGRAM-ID. REFUSED.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT F ASSIGN TO "F,TAPE".
           SELECT G ASSIGN TO "G".
       DATA DIVISION.
       FILE SECTION.
       FD  F.
       01  F-REC PIC X.
       FD  G LABEL RECORD IS G-LABEL.
       01  G-REC PIC X.
       WORKING-STORAGE SECTION.
       77  SHOWN PIC ZZ9.
       77  N PIC 999 COMP.
       PROCEDURE DIVISION.
       WRONG.
           MOVE SHOWN TO N.
           EXAMINE N TALLYING ALL 1.
           EXAMINE SHOWN REPLACING ALL "AB" BY "C".
           CALL F-REC.
           CALL "COBOLLOCK" USING F.
           GO TO MORE-LABELS.
      *>> options: --dialect hp3000
      *>> error: 6:19: a file's class is DA, UT or UR
      *>> error: 12:30: `G-LABEL` is not a record of this file
      *>> error: 19:17: in this dialect an edited item cannot be moved to a number
      *>> error: 20:20: EXAMINE needs an item of USAGE DISPLAY
      *>> error: 21:40: expected one character
      *>> error: 22:17: in this dialect a program is named only by a literal
      *>> error: 23:17: COBOLLOCK takes a file, whether to wait, and an item for its result
      *>> error: 24:12: GO TO MORE-LABELS belongs in a USE procedure for labels
