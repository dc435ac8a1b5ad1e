//! The pages of `assess` and `review`, used in a headless browser.

use crate::sandbox::Sandbox;
use crate::{Result, assert_has};
use libtest_mimic::Trial;
use std::process::Command;
use std::{env, fs};

/// They need `chromium`, or the browser that `CHROMIUM` names, so they run only with `--ignored`.
pub fn trials() -> Vec<Trial> {
    let trials = trials!["pages": the_report_draws_calls, twins_are_shown, long_sources_stay_light_and_stay_text];
    trials.into_iter().map(|trial| trial.with_ignored_flag(true)).collect()
}

const HELPERS: &str = "
const all = (selector) => [...document.querySelectorAll(selector)];
const withText = (selector, text) => all(selector).find((element) => element.textContent.includes(text));
const texts = (selector) => all(selector).map((element) => element.textContent.trim()).join('|');
const type = (selector, text) => Object.assign(all(selector)[0], { value: text }).dispatchEvent(new Event('input'));
";

/// Opens a page, and gives the value of each of some expressions in turn.
fn browse<const N: usize>(home: &Sandbox, page: &str, expressions: [&str; N]) -> Result<[String; N]> {
    let results = expressions.map(|expression| format!("String(({expression}))")).join(", ");
    let script = format!(
        "<script>{{ {HELPERS} let results; try {{ results = [{results}]; }} catch (error) {{ results = error.stack; }}
         document.body.textContent = 'RESULTS' + JSON.stringify(results).replace(/[<>&\\u00a0]/g,
             (mark) => '\\\\u' + mark.charCodeAt(0).toString(16).padStart(4, '0')); }}</script>"
    );
    fs::write(home.path("driven.html"), fs::read_to_string(home.path(page))? + &script)?;
    let mut browser = Command::new(env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    browser.args(["--disable-background-networking", "--disable-component-update", "--window-size=1400,900"]);
    // Chromium cannot start its sandbox as root.
    #[cfg(unix)]
    browser.args((std::os::unix::fs::MetadataExt::uid(&home.path(page).metadata()?) == 0).then_some("--no-sandbox"));
    browser.arg(format!("--user-data-dir={}", home.path("profile").display()));
    let shown = home.build(browser.arg("--dump-dom").arg(home.path("driven.html")))?.exits(0)?.out();
    let results = shown.rsplit("RESULTS").next().and_then(|rest| rest.split('<').next()).unwrap_or_default();
    let parsed = serde_json::from_str::<Vec<String>>(results).ok().and_then(|results| results.try_into().ok());
    Ok(parsed.ok_or(results)?)
}

fn the_report_draws_calls() -> Result {
    let home = crate::assess::messy_folder()?;
    home.call("assess old -o report.html", 0)?;
    let [figures, nodes, arrows, filtered] = browse(
        &home,
        "report.html",
        [
            "texts('#figures div')",
            "texts('svg .node')",
            "all('svg .call').length",
            "type('#programs input', 'rates'), all('#programs tbody > tr').map((row) => row.hidden)",
        ],
    )?;
    assert_has(&figures, "1 of 2programs translate");
    assert_eq!([nodes, arrows, filtered], ["NIGHTLY|RATES|<b>GONE</b>", "2", "true,false"]);
    Ok(())
}

fn twins_are_shown() -> Result {
    let home = Sandbox::golden("system")?;
    home.call("review . -o review.html", 0)?;
    let [paragraph, statement, back, layout, field, book] = browse(
        &home,
        "review.html",
        [
            "withText('.entry', 'WRITE-INVOICE').click(), texts('#rust .picked')",
            "withText('#cobol .line', 'TAX-AMOUNT TO BILLED').click(), texts('#rust .picked')",
            "withText('#rust .line', '.write()').click(), texts('#cobol .picked')",
            "all('#records')[0].click(), withText('summary', 'QUOTATION').click(), texts('#list tbody tr')",
            "withText('#list tbody tr', 'TAX-AMOUNT').click(), texts('#rust .picked')",
            "all('#cobol select')[0].value",
        ],
    )?;
    assert_has(&paragraph, "fn write_invoice");
    assert_has(&statement, "billed");
    assert_has(&back, "WRITE INVOICE");
    assert_has(&layout, "TAX-AMOUNT S9(7)V99 COMP-375");
    assert_has(&field, "pub tax_amount");
    assert_has(&book, "QUOTATN.cpy");
    Ok(())
}

fn long_sources_stay_light_and_stay_text() -> Result {
    let lines: String = (0..10_000).map(|number| format!("DISPLAY \"LINE {number}\"\n")).collect();
    let markup = "</script><img src=x>";
    let source =
        format!("IDENTIFICATION DIVISION. PROGRAM-ID. LONG.\nPROCEDURE DIVISION.\n{lines}DISPLAY '{markup}'.\n");
    let home = Sandbox::of([("long.cob", source)])?;
    home.call("review long.cob -o review.html", 0)?;
    let [hits, twin, counts] = browse(
        &home,
        "review.html",
        [
            "type('#search', 'IMG SRC'), texts('#hits')",
            "texts('#rust .picked')",
            "[all('.line').length < 200, all('img').length]",
        ],
    )?;
    assert_has(&twin, markup);
    assert_eq!([hits, counts], ["1 of 2", "true,0"]);
    Ok(())
}
