       >>SET CONSTANT SITE "first"
       >>SET CONSTANT SITE "second"
       >>SET CONSTANT RATE 1
       >>DEFINE CONSTANT RATE AS 2 OVERRIDE
       IDENTIFICATION DIVISION.
       PROGRAM-ID. AGAIN.
       PROCEDURE DIVISION.
       >>IF SITE = "second"
           DISPLAY SITE " " RATE
       >>END-IF
           STOP RUN.
      *>> stdout: first 2
