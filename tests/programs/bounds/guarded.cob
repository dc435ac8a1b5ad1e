*> Nothing here can step outside, so nothing is warned of.
program-id. guarded.
data division. working-storage section.
01 word pic x(6) value "abc".
01 letters value "abc". 05 letter pic x occurs 3 indexed by at-letter.
01 i pic 99. 01 j pic 99. 01 used pic 9. 01 found pic x.
procedure division.
    perform varying i from 6 by -1 until i = 0 or word(i:1) not = space continue end-perform
    if i > 0 display word(i:1) end-if
    perform varying i from 6 by -1 until word(i:1) not = space or i = 1 continue end-perform
    display word(i:1)
    if word not = spaces
        perform varying i from 6 by -1 until word(i:1) not = space continue end-perform
        display word(1:i)
    end-if
    perform varying i from 1 by 2 until i > 6 display "[" word(i:2) "]" end-perform
    accept used
    perform varying i from 1 by 1 until i >= used
        perform varying j from 1 by 1 until j > used - i
            if letter(j) > letter(j + 1) display "unsorted" end-if
        end-perform
    end-perform
    search letter at end move "n" to found when letter(at-letter) = "b" move "y" to found end-search
    if found = "y" display letter(at-letter) end-if
    move 1 to i move "n" to found
    perform until found = "y"
        if letter(i) = "z" move "y" to found end-if
        add 1 to i
        if i > 3 move "y" to found end-if
    end-perform
    move 0 to i.
again.
    add 1 to i
    if i > 3 go to done.
    if letter(i) not = "z" go to again.
done.
    display i.
      *>> stdin: 3
      *>> options: --format free
      *>> stdout: c
      *>> stdout: c
      *>> stdout: abc
      *>> stdout: [ab]
      *>> stdout: [c ]
      *>> stdout: [  ]
      *>> stdout: b
      *>> stdout: 04
