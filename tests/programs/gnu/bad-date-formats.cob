program-id. formats.
procedure division.
    display function formatted-date("YYYY/MM/DD" 150000)
    display function formatted-date("hhmmss" 150000)
    display function formatted-time("hh:mm:ss,ss" 1)
    display function seconds-from-formatted-time("YYYYDDD" "2000001")
    display function test-formatted-datetime("today" "2000001")
    display function formatted-datetime("YYYY-DDDThh:mm:ss.ssZ" 150000 1).
      *>> options: --format free
      *>> error: 3:37: FUNCTION FORMATTED-DATE needs the format of a date, such as `YYYY-MM-DD`
      *>> error: 4:37: FUNCTION FORMATTED-DATE needs the format of a date, such as `YYYY-MM-DD`
      *>> error: 5:37: FUNCTION FORMATTED-TIME needs the format of a time, such as `hh:mm:ss`
      *>> error: 6:50: FUNCTION SECONDS-FROM-FORMATTED-TIME needs the format of a time, such as `hh:mm:ss`
      *>> error: 7:46: FUNCTION TEST-FORMATTED-DATETIME needs the format of a date or a time, such as `YYYY-MM-DD`
