identification division.
program-id. sample-run.
environment division.
input-output section.
file-control. select reel-file assign "reel" status state.
data division.
file section.
fd reel-file.
01 reel-record pic x.
working-storage section.
01 state pic xx.
procedure division.
opening.
    open output reel-file with no rewind
    display state
    close reel-file
    delete file reel-file
    stop run.
      *>> options: --dialect ansi85
      *>> stdout: 07
