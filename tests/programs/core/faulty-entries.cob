program-id. faulty.
data division. working-storage section.
01 unsigned-count pic 99 value -5.
01 blank-count pic 99 value spaces.
01 lettered-count pic 99 value "ab".
01 state pic 9. 88 is-blank value space.
01 uneven. 05 outer. 10 inner pic x value "i". 07 stray pic x value "s".
procedure division.
    set is-blank to true
    display unsigned-count "[" blank-count lettered-count state "]" outer.
      *>> options: --format free
      *>> error: 3:32: this value is negative, but `UNSIGNED-COUNT` has no sign
      *>> help: `--dialect ibm` accepts this source
      *>> error: 4:29: this value of `BLANK-COUNT` is not a number
      *>> warning: 5:32: this value of `LETTERED-COUNT` is not a number
      *>> help: the item then holds no digits
      *>> error: 7:48: no earlier item of this group has this level number
      *>> error: 9:9: this value of `STATE` is not a number
