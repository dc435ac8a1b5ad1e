*> Items that leave their records must behave as they did in them.
program-id. plain-values.
data division. working-storage section.
01 rates. 05 rate pic v999 value .075. 05 cap pic 9(3) value 500.
01 title-text pic x(9) value "total".
01 done-flag pic x value "n". 88 done value "y" "Y". 88 going value "n".
01 row-no pic 99. 01 col-no pic 99. 01 held pic 99. 01 tiny pic 9.
01 last-row pic 9 value 1.
01 grid. 05 grid-row occurs 3. 10 cell pic s999 comp-3 occurs 3.
01 small pic s9 comp-3. 01 wide pic s99v9 value -0.4.
01 out. 05 out-n pic s9. 05 out-t pic x(9). 05 out-e pic -zz9.99.
01 junk pic x(3) value "1 3". 01 junk-n redefines junk pic 999.
01 carried pic 999.
procedure division.
    add 2 to last-row
    perform fill varying row-no from 1 by 1 until row-no > last-row
        after col-no from 1 by 1 until col-no > 3
    perform varying row-no from 2 by 1 until row-no > 3
        compute out-e = cell(row-no, row-no - 1) * rate + row-no / 4 + cap
        display out-e
    end-perform
    perform varying held from 1 by 1 until held > 4 continue end-perform
    display held
    perform varying tiny from 8 by 1 until tiny > 9 or done
        if tiny = 0 set done to true end-if
    end-perform
    if not going display "wrapped " tiny end-if
    move wide to small add 0 to small giving out-e move small to out-n
    move title-text to out-t display out
    move junk-n to carried display carried if carried > 999 display "over" end-if
    stop run.
fill. compute cell(row-no, col-no) = row-no * 400 - col-no * col-no.
      *>> options: --format free
      *>> stdout:  560.42
      *>> stdout:  515.45
      *>> stdout: 05
      *>> stdout: wrapped 1
      *>> stdout: ptotal       0.00
      *>> stdout: 1 3
