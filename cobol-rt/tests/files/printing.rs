use crate::{Folder, code};
use cobol_rt::prelude::*;

/// A file whose record is `letter`.
fn with<Org>(file: &mut File<pic!("XX"), Org>, letter: char) -> &mut File<pic!("XX"), Org> {
    file.record.set(letter.to_string());
    file
}

#[test]
fn advancing_puts_control_bytes_around_the_record() -> Result {
    let folder = Folder::new();
    let file = &mut LineSequentialFile::assign("a");
    file.open_output()?;
    with(file, 'a').write_after(lines(2))?;
    with(file, 'b').write()?;
    with(file, 'c').write_before(lines(2))?;
    with(file, 'd').write_after(PAGE)?;
    with(file, 'e').write_after(lines(0))?;
    file.close()?;
    assert_eq!(folder.text("a"), "\n\nab\nc\n\n\x0cd\re\n");

    let file = &mut SequentialFile::assign("b");
    file.open_output()?;
    with(file, 'a').write_after(lines(1))?;
    with(file, 'b').write()?;
    file.close()?;
    assert_eq!(folder.text("b"), "\na b \n");
    Ok(())
}

#[test]
fn linage_makes_pages_of_line_feeds() -> Result {
    let folder = Folder::new();
    let file = &mut SequentialFile::assign("a");
    file.linage(Linage::new(6).footing(5).top(2).bottom(1)).open_output()?;
    with(file, 'a').write()?;
    assert_eq!(file.linage_counter().to_text(), "0000000002");
    assert!(!with(file, 'b').write_after(PAGE)?.at_end_of_page());
    with(file, 'c').write_before(PAGE)?;
    with(file, 'd').write_after(lines(0))?;
    with(file, 'e').write_before(lines(0))?;
    assert!(!with(file, 'f').write_after(lines(2))?.at_end_of_page());
    assert!(with(file, 'g').write_before(lines(5))?.at_end_of_page());
    assert!(with(file, 'h').write_after(lines(4))?.at_end_of_page());
    file.close()?;
    assert_eq!(folder.text("a").replace('\n', "."), "..a........b.c.........d.e..f.g..........h.");
    Ok(())
}

#[test]
fn new_linage_values_wait_for_the_next_page() -> Result {
    let folder = Folder::new();
    let file = &mut SequentialFile::assign("a");
    assert_eq!(code(file.linage(Linage::new(2).footing(3)).open_output()), "57");
    file.linage(Linage::new(2)).open_output()?;
    for letter in "abcdef".chars() {
        with(file, letter).linage(Linage::new(3).top(1)).write()?;
    }
    file.close()?;
    assert_eq!(folder.text("a").replace('\n', "."), "a.b..c.d.e..f.");
    Ok(())
}
