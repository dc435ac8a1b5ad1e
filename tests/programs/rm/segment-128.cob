       IDENTIFICATION DIVISION.
       PROGRAM-ID. SEGMENTS.
       PROCEDURE DIVISION.
       HIGHEST SECTION 127.
       TOO-HIGH SECTION 128.
      *>> options: --dialect rm
      *>> error: 5:25: a segment number is a whole number below 128
