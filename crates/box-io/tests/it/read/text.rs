//! Delimited text as people and spreadsheets save it.

use box_io::{DecimalMark, ReadErrorKind};

use super::{check, groups, plain, refuse};

const CLEAN: &str = "name,xmin,ymin,xmax,ymax\nCafé,0,0.5,4,4\nb,-1,1,1250,5\nc,2,2,6,6\n";
const BOXES: &str = "0,0.5,4,4 -1,1,1250,5 2,2,6,6";

#[track_caller]
fn same(file: impl AsRef<[u8]>) {
    assert_eq!(groups(&check(file, &plain().by("name"), BOXES)), ["Café", "b", "c"]);
}

#[test]
fn a_byte_order_mark() {
    same(format!("\u{feff}{CLEAN}"));
    check("\u{feff}0,0,4,4\n", &plain(), "0,0,4,4");
}

#[test]
fn utf16_in_both_byte_orders() {
    for text in [format!("\u{feff}{CLEAN}"), CLEAN.replace(',', "\t")] {
        same(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        same(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
}

#[test]
fn legacy_code_pages() {
    same(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    let json = encoding_rs::WINDOWS_1252.encode(r#"{"name":"Café","start":0,"end":1}"#).0;
    let table = check(json, &plain().by("name"), "0,1");
    assert!(groups(&table) == ["Café"] && table.notes[0].contains("--encoding"));
    // The second byte of ポ is a bar.
    let (file, ..) = encoding_rs::SHIFT_JIS.encode("name|start|end\nポンプソケット|0|1\n");
    let table = check(&file, &plain().by("name").encoding("shift_jis"), "0,1");
    assert_eq!(groups(&table), ["ポンプソケット"]);
    refuse(CLEAN, &plain().encoding("klingon"), "expected an encoding");
}

#[test]
fn any_line_ending() {
    for end in ["\r\n", "\r", "\r\r\n"] {
        same(CLEAN.replace('\n', end));
    }
    same(CLEAN.trim_end());
    same(CLEAN.replacen('\n', "\r\n", 2));
    same(format!("{CLEAN}\x1a"));
    refuse("start,end\r0,1\r\n0,x\r", &plain(), "line 3");
}

#[test]
fn any_delimiter() {
    for delimiter in [";", "\t", "|", " ", "   ", ", ", " ; "] {
        same(CLEAN.replace(',', delimiter));
    }
    same(format!("sep=;\n{}", CLEAN.replace(',', ";")));
    same(CLEAN.replace('\n', ",,\n"));
}

#[test]
fn semicolons_with_decimal_commas() {
    same(CLEAN.replace(',', ";").replace('.', ","));
    same(CLEAN.replace(',', "\t").replace('.', ","));
    same(CLEAN.replace("0.5", "\"0,5\""));
    check("0,5;1,5\n2;3,25\n", &plain(), "0.5,1.5 2,3.25");
}

#[test]
fn quoted_and_padded_numbers() {
    same(format!("\"{}\"", CLEAN.trim_end().replace(',', "\",\"").replace('\n', "\"\n\"")));
    same(CLEAN.replace(',', "  ,  ").replace('\n', " \n "));
    same(CLEAN.replace("1250", "\u{a0}+01250.00\u{a0}").replace("-1", "\u{2212}1"));
    same(CLEAN.replace("1250", "1.25E+03"));
}

#[test]
fn quoted_labels_hold_anything() {
    let file = "name,start,end\n\"a,\"\"b\"\"\n0,9\",0,1\n12\" pipe,2,3\n\"c\",4,x\n";
    refuse(file, &plain(), "line 5, column 3");
    let table = check(file.replace('x', "5"), &plain().by("name"), "0,1 2,3 4,5");
    assert_eq!(groups(&table), ["a,\"b\"\n0,9", "12\" pipe", "c"]);
    refuse("name,start,end\n\"a,0,1\nb,2,3\n", &plain(), "expected a closing quote");
    refuse("name,start,end\n\"a,0,1\n\"b,2,3\n", &plain(), "line 2");
}

#[test]
fn thousands_separators_that_have_one_reading() {
    for grouped in ["\"1,250\"", "\"1,250.0\"", "1 250", "1'250", "1\u{202f}250"] {
        same(CLEAN.replace("1250", grouped));
    }
    same(CLEAN.replace(',', ";").replace('.', ",").replace("1250", "1.250"));
    check("start;end\n1.000;2.000.000\n", &plain(), "1000,2000000");
    refuse(CLEAN.replace("1250", "1,250"), &plain(), "expected the end of the row");
    refuse(CLEAN.replace("1250", "12 50"), &plain(), "expected a finite number");
}

#[test]
fn a_separator_with_two_readings_needs_the_option() {
    for (file, point, comma) in [
        ("start;end\n0;1.250\n", "0,1.25", "0,1250"),
        ("start;end\n0;1,250\n", "0,1250", "0,1.25"),
        ("start,end\n0,\"1,250\"\n", "0,1250", "0,1.25"),
    ] {
        assert_eq!(refuse(file, &plain(), "--decimal").kind(), ReadErrorKind::Ambiguous);
        check(file, &plain().decimal(DecimalMark::Point), point);
        check(file, &plain().decimal(DecimalMark::Comma), comma);
    }
    refuse("start;end\n0,5;1.5\n", &plain(), "expected a decimal comma");
}

#[test]
fn points_between_tabs_may_group_thousands() {
    refuse("0\t4\n1.000\t1.500\n", &plain(), "--decimal comma if it is 1000");
    let table = check("start\tend\n1.000\t1.500\n", &plain(), "1,1.5");
    assert!(table.notes[0].contains("--decimal comma"));
    assert!(check("start\tend\n0.000\t1.500\n", &plain(), "0,1.5").notes.is_empty());
}

#[test]
fn empty_rows() {
    same(format!("\n\n{}", CLEAN.replace('\n', "\n\n,,,,\n \t\n\"\",\"\"\n")));
    for empty in ["", "\n\n", "# nothing\n", "xmin,ymin,xmax,ymax\n", "[]"] {
        check(empty, &plain(), "");
    }
}

#[test]
fn comments() {
    same(format!("# x,y,w,h\n{}", CLEAN.replace('\n', "\n# it's \"fine\n// 0,0,9,9\n")));
    check("# x y w h\n1 1 2 2\n", &plain(), "1,1,3,3");
    check("# the x and y of each\n1 1 2 2\n", &plain(), "1,1,2,2");
    check("start,end\n#0,9\n0,1\n", &plain(), "0,1");
}

#[test]
fn a_label_that_looks_like_a_comment_needs_the_option() {
    let file = "colour,start,end\n#ff0000,0,1\nblue,2,3\n";
    assert_eq!(refuse(file, &plain(), "--comments").kind(), ReadErrorKind::Ambiguous);
    check(file, &plain().comments(true), "2,3");
    check(file, &plain().comments(false), "0,1 2,3");
}

#[test]
fn a_title_above_the_header() {
    for title in
        ["Survey 2024", "Boxes by width,,,,\n,,,,", "Exported:;3.4.2024\nleft wing", "\"A, b\""]
    {
        same(format!("{title}\n{CLEAN}"));
    }
    refuse(format!("Survey\n\n{CLEAN}d,0,0,x,0\n"), &plain(), "line 7");
}

#[test]
fn an_unnamed_index_column() {
    check(",xmin,ymin,xmax,ymax\n0,1,2,3,4\n1,5,6,7,8\n", &plain(), "1,2,3,4 5,6,7,8");
    check("Unnamed: 0,start,end\n0,1,2\n", &plain(), "1,2");
    let numbered = plain().columns(["_", "x", "y", "w", "h"]);
    check(",0,1,2,3\n0,1,1,2,2\n", &numbered, "1,1,3,3");
    assert!(check("0,1,2,3\n", &plain(), "0,1,2,3").notes[0].contains("if it is a header"));
    let from_r = "\"start\" \"end\"\n\"1\" 5 6\n\"2\" 7 8\n";
    assert!(check(from_r, &plain(), "5,6 7,8").notes[0].contains("index"));
    refuse("start,end\n5,6,7\n8,9,10\n", &plain(), "expected the end of the row");
}

#[test]
fn joined_files_repeat_their_header() {
    check("start,end\n0,1\n\u{feff}start,end\n2,3\n", &plain(), "0,1 2,3");
    refuse("start,end\n0,1\nend,start\n3,2\n", &plain(), "line 3");
}

#[test]
fn a_row_of_totals_is_no_box() {
    let file = "name,x,y,w,h\na,1,2,3,4\nb,5,6,7,8\nTotal,6,8,10,12\n";
    refuse(file, &plain(), "line 4: this row is ambiguous");
}
