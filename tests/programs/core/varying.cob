*> The order in which PERFORM VARYING sets its items, and what it leaves.
program-id. vary.
data division. working-storage section. 01 i pic 9. 01 j pic 9.
procedure division.
    perform show varying i from 1 by 1 until i > 2 after j from i by 1 until j > 3
    display "= " i j
    perform show varying i from 1 by 1 until i > 2 after j from 2 by -1 until j < 1
    display "= " i j
    perform show test after varying i from 1 by 1 until i > 1 after j from i by 1 until j > 2
    display "= " i j
    perform varying i from 1 by 1 until i > 5
        if i = 2 exit perform cycle end-if
        if i = 4 exit perform end-if
        perform show
    end-perform
    display "= " i
    stop run.
show. display i j " " no advancing.
      *>> options: --format free
      *>> stdout: 11 12 13 22 23 = 33
      *>> stdout: 12 11 22 21 = 32
      *>> stdout: 11 12 13 22 23 = 23
      *>> stdout: 13 33 = 4
