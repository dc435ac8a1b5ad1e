       IDENTIFICATION DIVISION.
       PROGRAM-ID. NAMES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  顧客.
           05  名前 PIC X(3) VALUE "ABC".
           05  残高 PIC 99 VALUE 5.
               88  空 VALUE 0.
           05  AGE PIC 9 VALUE 7.
       01  合計 PIC 99.
       PROCEDURE DIVISION.
       開始.
           PERFORM 加算 2 TIMES
           IF NOT 空 DISPLAY 顧客 " " 合計 END-IF
           STOP RUN.
       加算.
           ADD 残高 TO 合計.
      *>> stdout: ABC057 10
