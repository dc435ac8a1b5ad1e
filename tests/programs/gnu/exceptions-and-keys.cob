program-id. sample-run.
environment division.
input-output section.
file-control.
    select people assign "people" indexed access dynamic status state
        record key whole source is family given
        alternate record key town with duplicates suppress when spaces
        alternate record key by-town = town given
        lock mode is manual with lock on multiple records.
data division.
file section.
fd people.
01 person. 05 given pic xx. 05 town pic xx. 05 family pic xx.
working-storage section.
01 state pic xx.
01 n pic 9 value 0.
procedure division.
    open input people
    perform show
    open output people
    write person from "b2t1aa"
    write person from "a1  zz"
    write person from "a3t1aa"
    close people
    open i-o sharing with all other people
    move "a1..zz" to person
    read people with lock key is whole
    display person state
    move "b2t1.." to person
    start people key >= by-town
    read people next with no lock
    display person
    move spaces to town
    read people key is town
    perform show
    close people
    delete file people
    divide n into n
    perform show
    string "abc" delimited size into state
    perform show
    perform show
    stop run.
show.
    display function trim(function exception-status) "/" function exception-file
    set last exception to off.
      *>> stdout: EC-I-O-PERMANENT-ERROR/35people
      *>> stdout: a1  zz00
      *>> stdout: b2t1aa
      *>> stdout: EC-I-O-INVALID-KEY/23people
      *>> stdout: EC-SIZE-ZERO-DIVIDE/00
      *>> stdout: EC-OVERFLOW-STRING/00
      *>> stdout: /00
