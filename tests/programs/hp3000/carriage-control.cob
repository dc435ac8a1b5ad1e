       IDENTIFICATION DIVISION.
       PROGRAM-ID. CARRIAGE.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES. TOP IS HEAD. NO SPACE CONTROL IS SINGLE.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LISTING ASSIGN TO "$STDLIST".
           SELECT FORMS ASSIGN TO "FORMS,UR,,LP(CCTL),,PINK, PLEASE.".
           SELECT EQUATED ASSIGN TO "EQUATED".
           SELECT CARDS ASSIGN TO "$STDINX".
       DATA DIVISION.
       FILE SECTION.
       FD  LISTING LABEL RECORD OMITTED.
       01  LISTED PIC X(10).
       FD  FORMS.
       01  FORM-LINE PIC X(10).
       01  SHORT-LINE PIC X(3).
       FD  EQUATED.
       01  EQUATED-LINE PIC X(10) VALUE "0FROM FD".
       FD  CARDS.
       01  CARD PIC X(10).
       PROCEDURE DIVISION.
       PRINT-ALL.
           OPEN OUTPUT LISTING FORMS EQUATED INPUT CARDS.
           WRITE EQUATED-LINE.
           WRITE FORM-LINE FROM "ONE" BEFORE 2.
           WRITE FORM-LINE FROM "THREE" BEFORE HEAD.
           WRITE FORM-LINE FROM "NEXT PAGE" BEFORE SINGLE.
           WRITE SHORT-LINE FROM "___" BEFORE 1.
           WRITE FORM-LINE FROM "WRAPPED" AFTER 64.
       NEXT-CARD.
           READ CARDS AT END GO TO FINISH.
           WRITE LISTED FROM CARD.
           GO TO NEXT-CARD.
       FINISH.
           DISPLAY "DISPLAYED".
           WRITE LISTED FROM "LAST" AFTER 2.
           STOP RUN.
      *>> options: --dialect hp3000
      *>> env: EQUATED=other.txt;CCTL
      *>> stdin: 1PAGE
      *>> stdin: +____
      *>> stdin: 0TWO
      *>> stdin: -THREE
      *>> stdin: :ONE
      *>> stdin: :EOJ
      *>> stdin:  UNREAD
      *>> stdout: \x0CPAGE\x0D____
      *>> stdout:
      *>> stdout: TWO
      *>> stdout:
      *>> stdout:
      *>> stdout: THREE
      *>> stdout: ONE
      *>> stdout: DISPLAYED
      *>> stdout:
      *>> stdout: LAST
      *>> file FORMS: ONE
      *>> file FORMS:
      *>> file FORMS: THREE
      *>> file FORMS: \x0C
      *>> file FORMS: NEXT PAGE\x0D___
      *>> file FORMS:
      *>> file FORMS: WRAPPED
      *>> file other.txt:
      *>> file other.txt: FROM FD
