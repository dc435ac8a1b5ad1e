       IDENTIFICATION DIVISION.
       PROGRAM-ID. NATION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  AMOUNT PIC 9(3) USAGE NATIONAL.
       PROCEDURE DIVISION.
           GOBACK.
      *>> options: --dialect ibm
      *>> error: 5:8: USAGE NATIONAL with a picture other than `N` is not supported
      *>> help: `--dialect gnu` accepts this source
