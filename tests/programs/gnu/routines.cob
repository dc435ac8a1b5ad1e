program-id. sample-run.
environment division.
input-output section.
file-control. select notes assign "notes.txt" line sequential.
data division.
file section.
fd notes.
01 note-line pic x(8).
working-storage section.
01 details. 05 file-size pic x(8) comp-x. 05 pic x(8).
01 stream pic x(4).
01 place pic x(8) comp-x value 1.
01 how-many pic x(4) comp-x value 3.
01 flags pic x value x"80".
01 buffer pic x(6).
01 code-given pic s999.
01 pair. 05 half pic xx occurs 2 value "Ab".
procedure division.
    open output notes
    write note-line from "abcdef"
    close notes
    display "before"
    set environment "GREETING" to "hello"
    call "SYSTEM" using "echo $GREETING; exit 3"
    display return-code
    call "CBL_CHECK_FILE_EXIST" using "notes.txt" details returning code-given
    move file-size to code-given
    display code-given return-code
    call "CBL_OPEN_FILE" using "notes.txt" 1 0 0 stream
    call "CBL_READ_FILE" using stream place how-many 0 buffer
    call "CBL_READ_FILE" using stream place how-many flags buffer
    move place to code-given
    display buffer code-given
    call "CBL_CLOSE_FILE" using stream
    call "CBL_DELETE_FILE" using "notes.txt"
    call "CBL_DELETE_FILE" using "notes.txt"
    display return-code
    call "C$JUSTIFY" using buffer "C"
    call "CBL_TOUPPER" using buffer by value 3
    call "CBL_XOR" using half(1) half(2) by value 1
    call "C$PRINTABLE" using pair
    display buffer pair
    call "C$SLEEP" using 0
    continue after 0.001 seconds
    stop run.
      *>> stdout: before
      *>> stdout: hello
      *>> stdout: +000000768
      *>> stdout: +007+000000768
      *>> stdout: bcd   +007
      *>> stdout: +000000128
      *>> stdout:  BCd  Ab.b
