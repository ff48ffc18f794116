//! A location knows its file, and a range of bytes in it.

use ll1_frontend::FileId;
use ll1_frontend::file::GrammarFile;
use ll1_frontend::file::render::{Style, one_line, render};

#[test]
fn a_place_is_drawn_with_the_name_and_the_text_of_its_file() {
    let file = GrammarFile::read("// é\npub rule a = \"é\" b;\n");
    let [error] = &file.diagnostics()[..] else { panic!() };
    let (place, files) = (&error.labels[0].place, file.files("g.ll1"));
    assert_eq!(place.file, FileId::ROOT);
    assert_eq!(&files.get(place.file).text[place.bytes.clone()], "b");
    assert_eq!(files.position(place), (2, 18));
    assert!(one_line(error, &files).starts_with("g.ll1:2:18: there is no rule"));
    assert!(render(error, &files, Style::Plain).contains("--> g.ll1:2:18"));
}
