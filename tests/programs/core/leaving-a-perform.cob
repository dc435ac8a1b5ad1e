*> Leaving a PERFORM by GO TO, again and again, does not grow the stack.
program-id. leaving.
data division. working-storage section. 01 n pic 9(9) comp value 0.
procedure division.
top-of-loop. perform step-on. display "after " n. stop run.
step-on. add 1 to n. if n < 3000000 go to top-of-loop.
      *>> options: --format free
      *>> stdout: after 003000000
