program-id. sample-run recursive.
environment division.
input-output section.
file-control. select trail assign "trail.txt" line sequential.
data division.
file section.
fd trail.
01 step pic 9.
working-storage section.
01 depth pic 9 value 0.
local-storage section.
01 own pic 9.
procedure division.
    add 1 to depth
    move depth to own
    if own = 1 open output trail end-if
    if own < 3 call "sample-run" end-if
    write step from own
    if own = 1 close trail end-if
    goback.
      *>> file trail.txt: 3
      *>> file trail.txt: 2
      *>> file trail.txt: 1
