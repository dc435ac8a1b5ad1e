identification division.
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
      *>> options: --format free --dialect ibm
      *>> warning: 4:32: this value is negative, but `UNSIGNED-COUNT` has no sign
      *>> help: the sign is dropped
      *>> warning: 5:29: this value of `BLANK-COUNT` is not a number
      *>> help: the item then holds no digits
      *>> warning: 6:32: this value of `LETTERED-COUNT` is not a number
      *>> help: the item then holds no digits
      *>> warning: 8:48: no earlier item of this group has this level number
      *>> help: the item becomes part of `OUTER`
      *>> warning: 10:9: this value of `STATE` is not a number
      *>> help: the item then holds no digits
      *>> stdout: 05[  ab ]is
