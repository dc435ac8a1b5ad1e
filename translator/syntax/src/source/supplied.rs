//! The copybook that programs expect the compiler to supply.

const COLORS: &str = "BLACK BLUE GREEN CYAN RED MAGENTA YELLOW WHITE";
const KEYS: &str = "PAGE-UP PAGE-DOWN KEY-UP KEY-DOWN ESC PRINT TAB BACK-TAB KEY-LEFT KEY-RIGHT INSERT DELETE BACKSPACE KEY-HOME KEY-END";

/// The text of `screenio`, which names the colours, the values of CRT STATUS and the mouse flags.
pub fn copybook(name: &str) -> Option<Vec<u8>> {
    matches!(name.to_ascii_lowercase().as_str(), "screenio" | "screenio.cpy").then_some(())?;
    let mut text = String::new();
    let mut add = |name: &str, value: u32| text.push_str(&format!("       78 COB-{name} VALUE {value}.\n"));
    COLORS.split(' ').zip(0..).for_each(|(color, value)| add(&format!("COLOR-{color}"), value));
    (1..=64).for_each(|key| add(&format!("SCR-F{key}"), 1000 + key));
    KEYS.split(' ').zip(2001..).for_each(|(key, value)| add(&format!("SCR-{key}"), value));
    for (status, value) in [("OK", 0), ("NO-FIELD", 8000), ("TIME-OUT", 8001), ("FATAL", 9000), ("MAX-FIELD", 9001)] {
        add(&format!("SCR-{status}"), value);
    }
    for (held, step) in ["", "SHIFT-", "CTRL-", "ALT-"].into_iter().zip(0..) {
        add(&format!("SCR-{}MOVE", if held.is_empty() { "MOUSE-" } else { held }), 2040 + 10 * step);
        let clicks =
            ["LEFT", "MID", "RIGHT"].map(|button| ["PRESSED", "RELEASED", "DBL-CLICK"].map(|how| (button, how)));
        for ((button, how), value) in clicks.into_iter().flatten().zip(2041 + 10 * step..) {
            add(&format!("SCR-{held}{button}-{how}"), value);
        }
        add(&format!("SCR-{held}WHEEL-UP"), 2080 + 4 * step);
        add(&format!("SCR-{held}WHEEL-DOWN"), 2081 + 4 * step);
    }
    let clicks = ["LEFT", "MIDDLE", "RIGHT"].map(|button| ["DOWN", "UP", "DOUBLE"].map(|how| (button, how)));
    for ((button, how), bit) in clicks.into_iter().flatten().zip(1..) {
        add(&format!("ALLOW-{button}-{how}"), 1 << bit);
    }
    add("AUTO-MOUSE-HANDLING", 1);
    add("ALLOW-MOUSE-MOVE", 1 << 10);
    add("ALLOW-ALL-SCREEN-ACTIONS", 1 << 14);
    Some(text.into_bytes())
}
