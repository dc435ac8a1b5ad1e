*> Each way to look for the last character of a blank text reads position 0, which is its neighbour.
program-id. backward.
data division. working-storage section.
01 form-line. 05 marker pic x value "#". 05 remark pic x(8).
   05 letters redefines remark. 10 letter pic x occurs 8. 88 is-blank value space.
01 n pic s99. 01 done pic x. 01 seen pic x.
procedure division.
    perform varying n from 8 by -1 until remark(n:1) not = space continue end-perform
    display n " " remark(n:1)
    move 9 to n
    perform with test after until letter(n) not = space subtract 1 from n end-perform
    display n
    perform varying n from 8 by -1 until not is-blank(n) continue end-perform
    display n
    move 8 to n move "n" to done
    perform look until done = "y"
    display n
    move 9 to n move space to seen
    perform until seen not = space compute n = n - 1 move letter(n) to seen end-perform
    display n seen
    move 8 to n.
again.
    if letter(n) = space subtract 1 from n go to again.
    display n
    stop run.
look.
    if remark(n:1) = space subtract 1 from n else move "y" to done.
      *>> options: --format free
      *>> warning: 8:42: nothing keeps this scan from passing the start of `REMARK`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 9:19: this position of `REMARK` can be -1, outside its item of 8 characters
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 11:35: nothing keeps this scan from passing the start of `LETTER`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 13:46: nothing keeps this scan from passing the start of `LETTER`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 19:59: nothing keeps this scan from passing the start of `LETTER`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 23:8: nothing keeps this scan from passing the start of `LETTER`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> warning: 27:8: nothing keeps this scan from passing the start of `REMARK`
      *>> help: it then reads its neighbours in the record, and LOW-VALUES beyond that
      *>> stdout: +00 #
      *>> stdout: +00
      *>> stdout: +00
      *>> stdout: +00
      *>> stdout: +00#
      *>> stdout: +00
