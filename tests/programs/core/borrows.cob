*> Statements that read what they also change.
program-id. borrows.
data division. working-storage section.
01 t. 05 e pic 9 occurs 5.
01 s pic x(8) value "abcdefgh".
01 d pic 9(6) value 123456.
01 r redefines d. 05 hi pic 999. 05 lo pic 999. 88 lo-odd value 1 3 457.
01 i pic 9 value 1.
01 g. 05 n pic 9 value 2. 05 w pic x(3) occurs 3. 88 w-no value "no".
01 x external. 05 xa pic 9(3). 05 xt pic x(2) occurs 3. 05 xp pic 9.
01 y pic x(6) external.
procedure division.
    move "21345" to t
    move e(e(1)) to e(e(2)) add e(5) to e(4) e(3) display t
    move s(3:4) to s(1:3) display s
    add i to lo move hi to i display d " " i
    if lo-odd display "odd" end-if
    move 1 to i move e(i) to i e(5) display i t
    unstring "ab,3,cd" delimited "," into w(n) n w(n) display g
    set w-no(n) to true display g
    string w(2) delimited space s(1:2) delimited size into w(1) display g
    inspect s replacing all s(1:1) by s(8:1) display s
    move 2 to xa move 1 to xp move all "-" to y
    move "pq" to xt(xa) xt(xp) add xp to xa move x to y display y
    unstring y delimited "3" into xt(3) count xp xt(1) display x
    evaluate xp when 1 move 7 to xa when 2 move 8 to xa end-evaluate
    perform xp times add 1 to xa end-perform display xa
    divide 7 into d giving d remainder i display d " " i
    add 3 to return-code display return-code
    compute return-code = 0 on size error display "no" end-compute.
      *>> options: --format free
      *>> stdout: 11895
      *>> stdout: cdedefgh
      *>> stdout: 123457 3
      *>> stdout: odd
      *>> stdout: 111891
      *>> stdout: 3   ab cd \n
      *>> stdout: 3   ab no \n
      *>> stdout: 3abcab no \n
      *>> stdout: hdedefgh
      *>> stdout: 003pqp
      *>> stdout: 003pqpq002
      *>> stdout: 010
      *>> stdout: 017636 5
      *>> stdout: +000000003
