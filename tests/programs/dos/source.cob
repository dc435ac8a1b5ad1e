identification division.
program-id. Any text 2.0 at all.
environment division.
configuration section.
object-computer. Any PC with 640 K of memory.
source-computer. A laptop, with debugging mode.
special-names.
    decimal-point is comma
    symbolic characters star is "*" bang is 34
    currency sign is "F".
input-output section.
i-o-control.
    whatever is here means nothing.
data division.
working-storage section.
copy BOOKS\LIMITS.CPY
copy "books\spare".
01 initials pic xx value 'ab'.
01 parameters pic 9 value 5.
01 directory pic 9.
01 price pic 99v99.
01 hours pic 99.
01 minutes pic 99.
01 rounds pic 9(4) binary value 0.
01 small pic 99 comp value 99.
01 branches value "A1B2C3".
   05 branch occurs 3 times indexed by bx ascending key is branch-code.
      10 branch-code pic x.
      10 branch-total pic 9.
procedure division.
main-line.
>>D display "debugging line"
    inspect initials converting initials to "xyz"
    subtract 1 from parameters
    set bx to 2
    set directory to bx
    move "F 1,5" to price
    display star bang initials parameters directory price spare
    perform count-round varying hours from zero by 1 until hours > most
        after minutes from hours by 1 until minutes > 23
    end-perform
    perform 2 times perform count-round end-perform
    add 2 to small
    search all branch at end display "none"
        when branch-code (bx) is equal to "C" display rounds small branch-total (bx)
    end-search
    if small = 1 and rounds > 0 or small = 0 and rounds = 0 display "AND binds first".
    if small = 1 and (rounds > 0 or small = 0) and rounds = 0 display "not expected".
    stop "done " small.
    stop run.
count-round.
    add 1 to rounds.
      *>> options: --dialect dos
      *>> stdout: debugging line
      *>> stdout: *!xy 4 2  1,50S
      *>> stdout:   302  1 3
      *>> stdout: AND binds first
      *>> stdout: done   1
