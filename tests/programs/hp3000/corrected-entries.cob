       IDENTIFICATION DIVISION.
       PROGRAM-ID. CORRECTED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  HOURS PIC 99 VALUE "NO".
       01  PARCEL.
           02  SENDER.
               04  TOWN PIC X VALUE "T".
             03  WEIGHT PIC 9 VALUE 1.
           02  PRICE PIC 9 VALUE 2.
       PROCEDURE DIVISION.
       BEGIN.
           DISPLAY HOURS "/" SENDER "/" PARCEL.
           STOP RUN.
      *>> options: --dialect hp3000
      *>> warning: 5:31: this value of `HOURS` is not a number
      *>> help: the item starts as zero
      *>> warning: 9:14: no earlier item of this group has this level number
      *>> help: the item becomes part of `PARCEL`
      *>> stdout: 00/T/T12
