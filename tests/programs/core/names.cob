*> COBOL names that are Rust's keywords, the runtime's names, or alike.
*> ```
*>     let this_is = not a doctest;
program-id. main.
data division. working-storage section.
01 self. 05 fn pic x value "f". 88 let value "f". 05 match pic x value "m".
   05 ws-match pic x value "w". 05 1st pic x value "1".
   05 slice redefines 1st pic x. 88 set-let value "1".
01 result. 05 text-1 pic x(4) value '"\{}'. 05 text_1 pic x(3) value "ǂ0".
01 ws-result. 05 clone pic 9 value 4. 88 is-numeric value 4.
01 filler. 05 filler pic x value "?". 88 unnamed value "?".
procedure division.
new. perform 100-loop thru 200-loop perform to-do perform 300 stop run.
100-loop. if let and set-let and is-numeric and unnamed display self.
200-loop. display slice match ws-match fn text-1 text_1 clone.
to-do. display "ǃ(" result.
300. display ws-result.
      *>> options: --format free
      *>> stdout: fmw1
      *>> stdout: 1mwf"\x5C{}\xC7\x8204
      *>> stdout: \xC7\x83("\x5C{}\xC7\x820
      *>> stdout: 4
