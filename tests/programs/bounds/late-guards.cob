program-id. late.
data division. working-storage section.
01 amounts value "030102". 05 amount pic 99 occurs 3.
01 flat pic x occurs 3 value "f".
01 word pic x(3) value "abc".
01 used pic 9 value 2. 01 i pic s9. 01 j pic s9. 01 held pic 99.
procedure division.
    add 1 to used
    perform varying i from 1 by 1 until amount(i) = 9 or i > used continue end-perform
    display i
    perform varying i from 1 by 1 until word(i:1) = space or i > 3 continue end-perform
    display i
    perform varying i from 3 by -1 until flat(i) = "g" or i = 0 continue end-perform
    display i
    perform varying i from 2 by 1 until i > 3
        move amount(i) to held
        compute j = i - 1
        perform until amount(j) <= held or j < 1
            move amount(j) to amount(j + 1) subtract 1 from j
        end-perform
        move held to amount(j + 1)
    end-perform
    display amounts
    accept i
    if amount(i) = 1 and i <= 3 display "one" else display "none" end-if.
      *>> stdin: 4
      *>> options: --format free
      *>> warning: 9:41: `AMOUNT` is read before the test that keeps its subscript in bounds
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 11:41: `WORD` is read before the test that keeps its position in bounds
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 13:42: `FLAT` is read before the test that keeps its subscript in bounds
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 18:23: `AMOUNT` is read before the test that keeps its subscript in bounds
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 25:8: `AMOUNT` is read before the test that keeps its subscript in bounds
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout: +4
      *>> stdout: +4
      *>> stdout: +0
      *>> stdout: 010203
      *>> stdout: none
