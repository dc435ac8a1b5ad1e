       IDENTIFICATION DIVISION.
       PROGRAM-ID. EXPONENTS.
       PROCEDURE DIVISION.
           DISPLAY 1.0E-1 " " -12.3E-2 " " 0.5E-1 " " 1.50E-2
           DISPLAY 123.0E-2 " " 1.50E+1 " " 0.05E+1 " " 1.5E+1
           DISPLAY 1.5E-3 " " 1.5E+3
           STOP RUN.
      *>> stdout: .10 -.123 .05 .015
      *>> stdout: 1.230 15.0 00.5 15
      *>> stdout: .0015 1500
