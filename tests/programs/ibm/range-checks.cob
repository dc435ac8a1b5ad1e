       CBL SSRANGE
      * A length of zero abends under SSRANGE.
       ID DIVISION.
       PROGRAM-ID. RANGES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORD PIC X(5) VALUE "HELLO".
       01  N    PIC S9(4) COMP VALUE 2.
       PROCEDURE DIVISION.
           DISPLAY WORD (1:N)
           MOVE 0 TO N
           DISPLAY WORD (1:N)
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: HE
      *>> stderr: error: range-checks.cob:12: abend U4038: this reference modification has a length of zero (src/ranges.rs:31)
      *>> exit: 255
