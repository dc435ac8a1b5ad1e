       IDENTIFICATION DIVISION.
       PROGRAM-ID. NATION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WIDE-AREA.
           05  WIDE        PIC N(3) VALUE "AB".
               88  IS-AB   VALUE N"AB".
               88  IS-BLANK VALUE SPACES.
               88  IS-LOW  VALUE "0" THRU "B".
       01  ROWS.
           05  ROW OCCURS 2.
               10  LETTER  PIC N USAGE NATIONAL.
               10  PLAIN   PIC X.
       01  RIGHT-AREA.
           05  AT-RIGHT    PIC NN JUSTIFIED.
       01  LONGER          PIC N(5) VALUE NX"00410042".
       01  STARS           PIC N(2) VALUE ALL N"*".
       01  NARROW          PIC X(6) VALUE "xyz".
       01  AMOUNT          PIC S99 COMP-3 VALUE -42.
       01  AT-ONE          PIC 9 VALUE 2.
       PROCEDURE DIVISION.
           IF WIDE-AREA = X"004100420020" DISPLAY "value" END-IF
           IF IS-AB AND IS-LOW AND NOT IS-BLANK DISPLAY "names" END-IF
           IF WIDE = LONGER AND "AB" AND N"AB " AND NOT SPACES
               DISPLAY "equal"
           END-IF
           IF WIDE > "1" AND < "a" DISPLAY "in Unicode's order" END-IF
           DISPLAY FUNCTION LENGTH(WIDE) " " LENGTH OF WIDE " " STARS
           MOVE NARROW TO WIDE
           MOVE N"Q" TO WIDE(AT-ONE:1)
           DISPLAY WIDE " " WIDE(2:) " "
               FUNCTION DISPLAY-OF(WIDE(1:AT-ONE))
           IF FUNCTION LENGTH(WIDE(AT-ONE:)) = 2 DISPLAY "part" END-IF
           MOVE AMOUNT TO WIDE
           IF WIDE-AREA = X"003400320020" DISPLAY "digits" END-IF
           IF WIDE(1:2) IS NUMERIC AND WIDE(3:) IS ALPHABETIC
               DISPLAY "classes"
           END-IF
           MOVE WIDE(2:1) TO AMOUNT
           IF AMOUNT = 2 DISPLAY "number" END-IF
           MOVE ZEROS TO WIDE
           IF WIDE-AREA = X"003000300030" DISPLAY "zeros" END-IF
           INITIALIZE WIDE(2:1)
           DISPLAY WIDE
           SET IS-BLANK TO TRUE
           IF WIDE-AREA = X"002000200020" AND WIDE = SPACES
               DISPLAY "spaces"
           END-IF
           MOVE HIGH-VALUES TO ROWS WIDE
           IF WIDE = HIGH-VALUES DISPLAY "high" END-IF
           INITIALIZE ROWS
           IF ROWS(4:2) = X"0020" AND PLAIN(2) = SPACE
               DISPLAY "initialized"
           END-IF
           MOVE "R" TO AT-RIGHT
           IF RIGHT-AREA = X"00200052" DISPLAY "justified" END-IF
           MOVE FUNCTION NATIONAL-OF(X"E282AC", 1208) TO LETTER(1)
           EVALUATE LETTER(1)
               WHEN "E" DISPLAY "letter"
               WHEN NX"20AC" DISPLAY "euro"
           END-EVALUATE
           MOVE FUNCTION DISPLAY-OF(LETTER(1), 1208) TO NARROW
           IF NARROW(1:3) = X"E282AC" DISPLAY "UTF-8" END-IF
           STRING "<" FUNCTION DISPLAY-OF(LONGER(1:2)) ">"
               DELIMITED SIZE INTO NARROW
           DISPLAY NARROW(1:4)
           GOBACK.
      *>> options: --dialect ibm
      *>> stdout: value
      *>> stdout: names
      *>> stdout: equal
      *>> stdout: in Unicode's order
      *>> stdout: 3 000000006 **
      *>> stdout: xQz Qz xQ
      *>> stdout: part
      *>> stdout: digits
      *>> stdout: classes
      *>> stdout: number
      *>> stdout: zeros
      *>> stdout: 0 0
      *>> stdout: spaces
      *>> stdout: high
      *>> stdout: initialized
      *>> stdout: justified
      *>> stdout: euro
      *>> stdout: UTF-8
      *>> stdout: <AB>
