       IDENTIFICATION DIVISION.
       PROGRAM-ID. FLOATING.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  DISTANCE PIC +9.9(5)E+99.
       PROCEDURE DIVISION.
           GOBACK.
      *>> options: --dialect ibm
      *>> error: 5:25: a floating-point picture is not supported
