//! The start and the end of a run, and the registers of the running program.

use super::flow::{Result, Stop};
use super::{abend, configuration, console, fault, signals};
use crate::data::charset;
use crate::data::operand::{Source, Target};
use crate::{Number, Numeric, files};
use cobol_picture::{Format, Usage};
use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::process::ExitCode;

/// Records live on the stack, and COBOL's can be large. Pages that are never touched cost nothing.
const STACK_SIZES: [usize; 3] = [2 << 30, 256 << 20, 16 << 20];

/// What each program has of its own, and has again when a program that it called returns.
#[derive(Clone, Copy)]
pub(crate) struct Registers {
    pub return_code: i32,
    pub decimal_comma: bool,
    pub currency: u8,
    pub is_called: bool,
    /// Whether the next program to be entered is the main one.
    pub is_starting: bool,
    /// Where a program that can be entered again keeps its `RETURN-CODE` for the next activation.
    pub slot: Option<u32>,
    pub displays_signs: bool,
    /// Whether it has given a `RETURNING` item, and whether the program that it called last did.
    pub gives_result: bool,
    pub has_result: bool,
}

impl Registers {
    pub(crate) const INITIAL: Self = Self {
        return_code: 0,
        decimal_comma: false,
        currency: b'$',
        is_called: false,
        is_starting: false,
        slot: None,
        displays_signs: false,
        gives_result: false,
        has_result: false,
    };
}

thread_local!(pub(crate) static REGISTERS: Cell<Registers> = const { Cell::new(Registers::INITIAL) });

const REGISTER: Format = match Usage::Index.fixed_format(true) {
    Some(format) => format,
    None => unreachable!(),
};

/// The type of `RETURN-CODE`.
pub type Register = Number<4, { REGISTER.digits }, 0, { REGISTER.style() }>;

pub(crate) fn register(value: i64) -> Register {
    bytemuck::cast((value as i32).to_le_bytes())
}

/// `RETURN-CODE`
pub fn return_code() -> Register {
    register(REGISTERS.get().return_code.into())
}

pub fn set_return_code(code: impl Source) {
    let mut field = return_code();
    field.set(code);
    REGISTERS.set(Registers { return_code: field.to_i64() as i32, ..REGISTERS.get() });
}

/// `RETURN-CODE` as a receiving item. If it is changed, it takes its new value when the result is dropped.
pub fn return_code_mut() -> impl DerefMut<Target = Register> {
    struct Lent(Register, i64);

    impl Deref for Lent {
        type Target = Register;

        fn deref(&self) -> &Register {
            &self.0
        }
    }

    impl DerefMut for Lent {
        fn deref_mut(&mut self) -> &mut Register {
            &mut self.0
        }
    }

    impl Drop for Lent {
        fn drop(&mut self) {
            if self.0.to_i64() != self.1 {
                set_return_code(self.0);
            }
        }
    }

    Lent(return_code(), return_code().to_i64())
}

/// `DECIMAL-POINT IS COMMA`, for the numbers that the running program displays or reads from text.
pub fn use_decimal_comma() {
    REGISTERS.set(Registers { decimal_comma: true, ..REGISTERS.get() });
}

/// `DISPSIGN(SEP)`: the running program displays each signed `mainframe` number after a `+` or a `-`.
pub fn display_separate_signs() {
    REGISTERS.set(Registers { displays_signs: true, ..REGISTERS.get() });
}

/// `CURRENCY SIGN`, for the amounts that the running program reads from text.
pub fn use_currency_sign(sign: impl Source) {
    let currency = sign.datum().with_bytes(|bytes| bytes.first().copied().map_or(b'$', charset::latin));
    REGISTERS.set(Registers { currency, ..REGISTERS.get() });
}

pub(crate) fn point_and_comma() -> (u8, u8) {
    if REGISTERS.get().decimal_comma { (b',', b'.') } else { (b'.', b',') }
}

/// Closes the files and flushes the output. Says whether all of it was written.
fn shut_down(error: Option<String>) -> bool {
    let mut errors = Vec::from_iter(error);
    errors.extend(files::close_all().iter().map(ToString::to_string));
    #[cfg(feature = "screens")]
    errors
        .extend(crate::screens::close(errors.is_empty()).err().map(|error| format!("cannot use the screen: {error}")));
    errors.extend(console::flush().err().map(console::describe));
    signals::give_way();
    console::report(&errors);
    errors.is_empty()
}

/// Runs a main program, and gives the process's exit status: `RETURN-CODE`, or 1 after a fatal error.
///
/// However the run ends, even by a signal, open files are closed and output is flushed. A fatal error names
/// its COBOL line by `source_map`, which is the value of `source_map!()`.
pub fn run(source_map: &'static str, program: fn() -> Result) -> ExitCode {
    signals::watch();
    std::panic::set_hook(Box::new(move |panic| {
        let message = panic.payload_as_str().unwrap_or("the program panicked");
        shut_down(Some(fault::describe(message, panic.location(), source_map)));
        std::process::exit(abend::status().into());
    }));
    let body = move || {
        let error = configuration::load().err().or_else(|| match crate::routines::with_handlers(program) {
            Ok(()) | Err(Stop::Run | Stop::Goback) => None,
            Err(Stop::Fault(fault)) => Some(fault.describe(source_map)),
            Err(stop) => Some(stop.to_string()),
        });
        if shut_down(error) { REGISTERS.get().return_code as u8 } else { abend::status() }
    };
    let thread = STACK_SIZES.iter().find_map(|&size| std::thread::Builder::new().stack_size(size).spawn(body).ok());
    let status = thread.map_or_else(body, |thread| thread.join().unwrap_or(1));
    signals::give_way();
    ExitCode::from(status)
}
