*> Any read is allowed, but no write outside the record.
program-id. reads.
data division. working-storage section.
01 filler. 05 cell pic x occurs 2 value "c". 88 is-marked value "m". 05 tail pic x value "t".
01 rows. 05 row-head pic x value "h". 05 row-cell pic x occurs 1 to 2 depending on n value "r".
01 flat pic x occurs 2 value "f".
01 alone pic xx value "ab".
01 n pic s9. 01 shown pic x(4).
procedure division.
    accept n
    set is-marked(n) to true
    if is-marked(n) display tail end-if
    move cell(n + 1) to cell(1)
    display cell(1) flat(n) alone(2:n) alone(n - 3:) function upper-case(alone)(1:n)
    move rows to shown
    display shown
    move "x" to cell(n + 1).
      *>> stdin: 3
      *>> options: --format free --loose-bounds
      *>> stdout: m
      *>> stdout: \x00\x00b\x00\x00\x00abAB
      *>> stdout: hrr\x00
      *>> stderr: error: loose-reads.cob:17: this subscript or reference modification is outside its record; `--loose-bounds` allows any read, and a write inside the record (src/reads.rs:75)
      *>> exit: 1
