//! Each result is checked as `DISPLAY` shows it.

use cobol_rt::functions::*;
use cobol_rt::prelude::*;

macro_rules! shows {
    ($($result:expr => $text:expr,)*) => {$(
        assert_eq!($result.to_text(), $text, stringify!($result));
    )*};
}

#[record]
struct Items {
    #[pic("S9(3)V99", value = -12.5)]
    zoned: Number,
    #[pic("9(4)", comp, value = 77)]
    binary: Number,
    #[pic("S9(5)V9", comp_3, value = -3.5)]
    packed: Number,
    #[pic("X(8)", value = " aB c")]
    text: Text,
}

#[test]
fn some_results_keep_a_picture() {
    let Items { zoned, binary, packed, .. } = Items::default();
    shows! {
        abs(zoned) => "+012.50",
        abs(packed) => "+00003.5",
        abs(-7) => "+7",
        abs(zoned) + 0 => "00000012.5",
        max(list![zoned, binary, packed]) => "0077",
        min(list![zoned, binary, packed]) => "-012.50",
        max(list![3, -14, dec!(8.0)]) => "8.0",
        max(list![dec!(0.5), dec!(0.25)]) => "0.5",
        median(list![1, 5, 3]) => "3",
        trim(zoned) => "-012.50",
        date_of_integer(0) => "00000000",
    }
    let mut text = Text::<8>::default();
    text.set(abs(packed));
    assert_eq!(text, "000035");
    text.set(trim(zoned));
    assert_eq!(text, "01250");
}

#[test]
fn numbers() {
    shows! {
        modulo(-10, 3) => "000000002",
        modulo(10, -3) => "-000000002",
        modulo(dec!(10.5), 3) => "00000001.5",
        modulo(10, 0) => "000000000",
        modulo(-exp10(50), 7) => "000000005",
        rem(dec!(-10.5), 3) => "-00000001.5",
        integer(dec!(-1.5)) => "-000000002",
        integer(12_345_678_901) => "00000000012345678901",
        integer_part(dec!(-12.5)) => "-000000012",
        fraction_part(dec!(-12.5)) => "-00000000.5",
        sign(-3) => "-000000001",
        factorial(33) => "08683317618811886495518194401280000000",
        factorial(-1) => "000000000",
        annuity(dec!(0.1), 3) => ".40211480362537764350453172205438066463",
        annuity(0, 4) => "0000000.25",
        exp10(-2) => "0000000.01",
        sqrt(16) => "000000004",
        sqrt(-4) => "000000000",
        log10(1000) => "000000003",
        log(0) => "000000000",
        acos(2) => "000000000",
        cos(0) => "000000001",
        sqrt(2) => "1.41421356237309504880168872420969807856967187537694807317667973799073247846210703885038753432764",
        sin(1) => "0.841470984807896506652502321630298999622563060798371065672751709991910404391239668948639743543053",
        tan(1) => "1.55740772465490223050697480745836017308725077238152003838394660569886139715172728955509996520224",
        e() => "2.71828182845904523536028747135266249775724709369995957496696762772407663035354759457138217852517",
        random() => "0.8401877171547095",
        random() => "0.394382926819093",
        random_seeded(12345) => "0.1783953044462927",
    }
    assert_eq!(acos(-1), pi());
}

#[test]
fn statistics() {
    shows! {
        sum(list![dec!(1.50), dec!(1.50)]) => "000000003",
        mean(list![1, 2, 2]) => "1.66666666666666666666666666666666666666",
        median(list![1, 5, 3, 4]) => "00000003.5",
        midrange(list![1, 4]) => "00000002.5",
        range(list![1, dec!(4.5)]) => "00000003.5",
        variance(list![2, 4, 4, 4, 5, 5, 7, 9]) => "000000004",
        standard_deviation(list![2, 4, 4, 4, 5, 5, 7, 9]) => "000000002",
        present_value(dec!(0.1), list![100, 200]) => "256.19834710743801652892561983471074380164",
        ord_max(list![1, 3, 3]) => "000000002",
        ord_min(list!["b", "a ", "a"]) => "000000002",
        max_text(list!["ab", "b", " z"]) => "b",
        mean(List::new()) => "000000000",
    }
}

#[test]
fn texts() {
    let Items { zoned, text, .. } = Items::default();
    shows! {
        upper_case(text) => " AB C",
        reverse(text) => "   c Ba",
        trim(text).length() => "4",
        trim_leading(text).length() => "7",
        trim_trailing(text).length() => "5",
        trim(SPACES).length() => "0",
        stored_char_length(text) => "000000005",
        concatenate(list![zoned, text, 12, dec!(-1.5), "z"]) => "0125p aB c   12-15z",
        substitute("aaa", list!["aa", "b", "a", "c"]) => "bc",
        substitute_case(text, list!["b", "yy"]) => " ayy c",
        character(66) => "A",
        ord("A") => "000000066",
        locale_date(20200304) => "03/04/20",
        locale_time_from_seconds(3661) => "01:01:01",
        locale_compare("a", "B") => ">",
        content_length(allocate(4)) => "000000000",
        content_of_length(allocate(4), 2) => "\0\0",
    }
}

#[test]
fn numbers_in_text() {
    shows! {
        numval(" - 12.50 ") => "-00000012.5",
        numval("12.5DB") => "-00000012.5",
        numval("+ .5") => "00000000.5",
        numval("1,234") => "000000000",
        numval_c("- $ 1,234.50") => "-00001234.5",
        numval_c_with("EUR 12-", "EUR") => "-000000012",
        numval_f(" 1.5 E - 2") => "000000.015",
        numval_f("1.5E+2") => "000000150",
        test_numval_c("$1,2.3,4") => "000000007",
        test_numval_f("1E5") => "000000003",
        test_numval_f("1E+12345") => "000000008",
    }
    for (text, fault) in [("1x2", 2), ("   ", 4), ("1 2", 3), (". ", 3), ("1.", 0), ("+1-", 3), ("1CX", 3), ("1- 2", 4)]
    {
        assert_eq!(test_numval(text), fault, "{text}");
    }
    use_decimal_comma();
    assert_eq!(numval_c("1.234,5"), dec!(1234.5));
}

#[test]
fn day_numbers_agree_with_the_calendar() {
    let mut date = jiff::civil::date(1601, 1, 1);
    for number in 1..=150_000 {
        let year = i64::from(date.year());
        let yyyymmdd = year * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day());
        assert_eq!((date_of_integer(number).to_i64(), integer_of_date(yyyymmdd).to_i64()), (yyyymmdd, number));
        assert_eq!(integer_of_day(day_of_integer(number)), number);
        if number % 97 == 0 {
            let week = date.strftime("%G-W%V-%u").to_string();
            assert_eq!(formatted_date("YYYY-Www-D", number), &week);
            assert_eq!(integer_of_formatted_date("YYYY-Www-D", week), number);
        }
        date = date.tomorrow().unwrap();
    }
}

#[test]
fn dates_and_times() {
    shows! {
        date_of_integer(3_067_671) => "99991231",
        integer_of_date(20200230) => "000000000",
        test_date_yyyymmdd(20201301) => "000000002",
        test_day_yyyyddd(2021366) => "000000002",
        date_to_yyyymmdd_from(851003, 20, 1990) => "019851003",
        year_to_yyyy_from(4, -15, 2020) => "000002004",
        combined_datetime(153100, 3600) => "153100.036",
        formatted_date("YYYYDDD", 153100) => "2020064",
        formatted_date("YYYYMMDD", 0).length() => "8",
        formatted_time("hh:mm:ss.sss", dec!(3661.25)) => "01:01:01.250",
        formatted_time_offset("hhmmss+hhmm", 3661, -150) => "010101-0230",
        formatted_datetime_offset("YYYYMMDDThhmmssZ", 153100, 3661, 120) => "20200303T230101Z",
        integer_of_formatted_date("YYYY-MM-DDThh:mm:ss", "2020-03-04T01:02:03") => "000153100",
        seconds_from_formatted_time("hh:mm:ss.ss", "01:02:03.25") => "0003723.25",
        test_formatted_datetime("YYYYMMDD", "20200230") => "000000007",
        test_formatted_datetime("YYYYMMDD", "15001301") => "000000002",
        test_formatted_datetime("YYYYMMDD", "202001011") => "000000009",
        test_formatted_datetime("hhmmss+hhmm", "23595900100") => "000000009",
        test_formatted_datetime("YYYYWwwD", "2021W531") => "000000007",
        current_date().length() => "21",
    }
}
