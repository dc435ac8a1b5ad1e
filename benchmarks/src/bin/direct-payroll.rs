//! The `payroll` workload.

use cobol2rust_benchmarks::{put, rounded, scale, shown};
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};

/// The floor in dollars, the tax there in cents, and the rate in thousandths.
const BRACKETS: [[(i64, i64, i64); 6]; 2] = [
    [
        (0, 0, 100),
        (11_000, 110_000, 120),
        (44_725, 514_700, 220),
        (95_375, 1_629_000, 240),
        (182_100, 3_710_400, 320),
        (231_250, 5_283_200, 350),
    ],
    [
        (0, 0, 100),
        (22_000, 220_000, 120),
        (89_450, 1_029_400, 220),
        (190_750, 3_258_000, 240),
        (364_200, 7_420_800, 320),
        (462_500, 10_566_400, 350),
    ],
];

struct Pay {
    regular: i64,
    overtime: i64,
    gross: i64,
    federal: i64,
    state: i64,
    fica: i64,
    benefits: i64,
    net: i64,
}

fn zoned(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |number, digit| number * 10 + i64::from(digit & 15))
}

fn packed(bytes: &[u8]) -> i64 {
    let (last, pairs) = (bytes[bytes.len() - 1], &bytes[..bytes.len() - 1]);
    let number = pairs.iter().fold(0, |number, pair| number * 100 + i64::from((pair >> 4) * 10 + (pair & 15)));
    (number * 10 + i64::from(last >> 4)) * if last & 15 == 13 { -1 } else { 1 }
}

fn pay(employee: &[u8; 100]) -> Pay {
    let (mut regular, mut overtime) = (400, 0);
    let gross = match employee[37] {
        b'H' => {
            let days = employee[64..85].chunks(3).map(zoned);
            regular = days.clone().take(5).map(|hours| hours.min(80)).sum();
            overtime = days.sum::<i64>() - regular;
            rounded(packed(&employee[45..49]) * (regular * 10 + overtime * 15), 10_000)
        }
        b'S' => rounded(packed(&employee[49..54]), 52),
        _ => rounded(packed(&employee[49..54]) * 1000 + packed(&employee[54..59]) * 35 * 52, 52_000),
    };
    let health = match employee[41] {
        b'S' => 3875,
        b'F' => 11_240,
        _ => 0,
    };
    let benefits = rounded(gross * zoned(&employee[42..45]), 1000) + health;
    let taxable = (gross - benefits).max(0);
    let yearly = taxable * 52 - zoned(&employee[39..41]) * 430_000;
    let bracket = BRACKETS[usize::from(employee[38] - b'1')].iter().rfind(|(floor, ..)| yearly > floor * 100);
    let federal = bracket.map_or(0, |(floor, tax, rate)| rounded(tax * 1000 + rate * (yearly - floor * 100), 52_000));
    let state = rounded(taxable * 495, 10_000);
    let insured = (16_020_000 - packed(&employee[59..64])).clamp(0, gross);
    let fica = rounded(insured * 620 + gross * 145, 10_000);
    Pay { regular, overtime, gross, federal, state, fica, benefits, net: gross - benefits - federal - state - fica }
}

fn detail(employee: &[u8; 100], pay: &Pay) -> [u8; 122] {
    let mut line = [b' '; 122];
    line[..8].copy_from_slice(&employee[..8]);
    line[10..25].copy_from_slice(&employee[8..23]);
    line[26..36].copy_from_slice(&employee[23..33]);
    line[38..41].copy_from_slice(&employee[33..36]);
    put(&mut line[42..47], pay.regular, 1);
    if pay.overtime != 0 {
        put(&mut line[48..53], pay.overtime, 1);
    }
    line[52 + put(&mut line[53..65], pay.gross, 2)] = b'$';
    for (field, amount) in line[65..109].chunks_mut(11).zip([pay.federal, pay.state, pay.fica, pay.benefits]) {
        put(field, amount, 2);
    }
    line[110..119].fill(b'*');
    put(&mut line[110..119], pay.net, 2);
    if pay.net < 0 {
        line[119..121].copy_from_slice(b"CR");
    }
    line
}

fn main() -> io::Result<()> {
    let mut employees = BufReader::with_capacity(1 << 16, File::open("employee.dat")?);
    let mut deposits = BufWriter::with_capacity(1 << 16, File::create("deposits.dat")?);
    let mut register = BufWriter::with_capacity(1 << 16, File::create("register.txt")?);
    let titles = format!(
        "{:38}{:22}{:22}STATE       FICA   BENEFITS       NET\n{}\n",
        "EMPLOYEE  NAME",
        "DEPT  HRS   O/T",
        "GROSS    FEDERAL",
        "-".repeat(132)
    );
    let (mut employee, mut read, mut paid, mut totals) = ([0; 100], 0, 0, [0; 6]);
    while employees.read_exact(&mut employee).is_ok() {
        read += 1;
        if employee[36] != b'A' {
            continue;
        }
        let pay = pay(&employee);
        if pay.net > 0 {
            let (mut deposit, mut rest) = ([0; 30], pay.net);
            deposit[..8].copy_from_slice(&employee[..8]);
            deposit[8..20].copy_from_slice(&employee[85..97]);
            for digit in deposit[20..].iter_mut().rev() {
                (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
            deposits.write_all(&deposit)?;
        }
        if paid % 52 == 0 {
            write!(
                register,
                "{:45}{:60}PAGE {:>7}\n{titles}",
                "PAYROLL",
                "WEEKLY PAYROLL REGISTER",
                shown(paid / 52 + 1, 0)
            )?;
        }
        let (mut line, end) = (detail(&employee, &pay), if pay.net < 0 { 121 } else { 119 });
        line[end] = b'\n';
        register.write_all(&line[..=end])?;
        paid += 1;
        for (total, amount) in
            totals.iter_mut().zip([pay.gross, pay.federal, pay.state, pay.fica, pay.benefits, pay.net])
        {
            *total += amount;
        }
    }
    println!("EMPLOYEES READ  {:>11}\nEMPLOYEES PAID  {:>11}", shown(read, 0), shown(paid, 0));
    for (title, total) in
        ["GROSS PAY", "FEDERAL TAX", "STATE TAX", "FICA", "BENEFITS", "NET PAY"].into_iter().zip(totals)
    {
        println!("{title:16}{:>21} ", format!("${}", shown(total, 2)));
    }
    if read != scale() {
        println!("RECORD COUNT DISAGREES WITH THE BATCH SLIP");
    }
    deposits.flush().and(register.flush())
}
