program-id. unset.
data division. working-storage section.
01 never usage pointer. 01 later usage pointer.
01 word pic x(4) value "word". 01 place pic 99. 01 joined pic x(4).
linkage section.
01 seen pic x(4). 01 forgotten pic x(4).
procedure division.
    string word delimited size into joined with pointer place
    set address of seen to never
    set later to address of word
    set address of seen to later
    display seen "[" joined "]"
    display forgotten.
      *>> options: --format free
      *>> warning: 9:5: the pointer `NEVER` is never set, so it is NULL here
      *>> warning: 13:5: `FORGOTTEN` is never given an address, so this ends the run
      *>> help: name it after PROCEDURE DIVISION USING, SET its ADDRESS, or ALLOCATE it
      *>> warning: 8:5: the pointer `PLACE` is never set, so it is 0 and nothing is moved
      *>> help: the first position is 1
      *>> stdout: word[    ]
      *>> stderr: error: unset-pointers.cob:13: this LINKAGE or BASED item has no address (src/unset.rs:57)
      *>> exit: 1
