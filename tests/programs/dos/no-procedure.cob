       IDENTIFICATION DIVISION.
       PROGRAM-ID. DRAFT.
      *>> options: --dialect dos
      *>> exit: 1
