//! A file gives the same result however an editor, a spreadsheet or a packer saved it.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use pinframe::Result;
use rstest::rstest;

use super::{CSV, FST, SIGROK_CSV, STORY, VCD_BODY, VCD_HEADER, assert_refused, read, session};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn each_line(text: &str, edit: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| edit(line) + "\n").collect()
}

#[rstest]
#[case::byte_order_mark(|text: &str| format!("\u{feff}{text}").into())]
#[case::utf16_le(|text: &str| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes))]
#[case::utf16_be(|text: &str| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes))]
#[case::crlf(|text: &str| text.replace('\n', "\r\n").into())]
#[case::cr(|text: &str| text.replace('\n', "\r").into())]
#[case::no_last_newline(|text: &str| text.trim_end().into())]
#[case::empty_lines(|text: &str| format!("\n{}", text.replace('\n', "\n \n\n")).into())]
#[case::padding(|text: &str| each_line(text, |line| format!("  {line} ")).into())]
#[case::capitals(|text: &str| text.to_uppercase().into())]
#[case::title(|text: &str| format!("Capture of 3 May, second try\n\n{text}").into())]
#[case::title_in_a_code_page(|text: &str| [b"Pr\xfcfung\n", text.as_bytes()].concat())]
#[case::gzip(|text: &str| gzip(text.as_bytes()))]
fn text_is_read_in_any_form(
    #[case] save: fn(&str) -> Vec<u8>,
    #[values(format!("{VCD_HEADER}{VCD_BODY}"), CSV.to_owned(), SIGROK_CSV.to_owned())]
    text: String,
) -> Result<()> {
    assert_eq!(read(save(&text))?.story(), STORY);
    Ok(())
}

#[rstest]
#[case::semicolons(CSV.replace(',', ";"))]
#[case::decimal_commas(CSV.replace(',', ";").replace('.', ","))]
#[case::tabs(CSV.replace(',', "\t").replace('.', ","))]
#[case::separator_line(format!("sep=;\n{}", CSV.replace(',', ";")))]
#[case::quotes(each_line(CSV, |line| format!("\"{}\"", line.replace(',', "\",\"").replace('.', ","))))]
#[case::empty_rows(CSV.replace('\n', "\n,,,\n"))]
#[case::empty_rows_of_semicolons(CSV.replace('\n', "\n,,,\n").replace(',', ";"))]
#[case::empty_columns(each_line(CSV, |line| format!(",{line},,")).replace(',', ";"))]
#[case::padded_title(format!("Bench 2,,,\n2026,,,\n,,,\n{CSV}"))]
#[case::settings_first(format!("Time,14:00\nChannels,1\nRate,Depth\n8000000,500\n{CSV}"))]
#[case::sigroks_with_tabs(SIGROK_CSV.replace(',', "\t"))]
#[case::sigroks_with_a_decimal_comma(SIGROK_CSV.replace(',', ";").replace("1 MHz", "1,0 MHz;;checked"))]
#[case::sigroks_converted(SIGROK_CSV.replace("; Samplerate: 1 MHz", "META samplerate: 1000000"))]
#[case::time_last(each_line(CSV, |line| line.split_once(',').map(|(time, rest)| format!("{rest},{time}")).unwrap()))]
#[case::words(CSV.replace(",1", ",TRUE").replace(",0", ",false"))]
#[case::levels_with_decimals(CSV.replace(",1", ",1.0").replace(",0", ",0.00"))]
#[case::comments(CSV.replace("\n0.000007", "\n# the first bit\n0.000007"))]
fn a_table_is_read_in_any_form(#[case] file: String) -> Result<()> {
    assert_eq!(read(file)?.story(), STORY);
    Ok(())
}

#[rstest]
fn a_binary_format_may_be_packed(
    #[values(FST.to_vec(), session::story())] file: Vec<u8>,
) -> Result<()> {
    assert_eq!(read(gzip(&file))?.story(), STORY);
    Ok(())
}

#[rstest]
#[case(b"", "the file is empty")]
#[case(b"\xef\xbb\xbf\r\n", "the file is empty")]
#[case(b"module top;\nendmodule\n", "not a VCD, FST, sigrok .sr or CSV capture")]
#[case(b"hello\n", "not a VCD, FST, sigrok .sr or CSV capture")]
#[case(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a VCD, FST, sigrok .sr or CSV capture")]
#[case(b"\xfd7zXZ\0", "pipe it through `xz -dc`")]
#[case(b"GHDLwave\n", "run GHDL with --vcd or --fst")]
#[case(b"<SALEAE>\0", "export the raw data as CSV")]
#[case(&gzip(CSV.as_bytes())[..40], "damaged or cut short")]
fn says_what_else_a_file_is(#[case] file: &[u8], #[case] text: &str) {
    assert_refused(read(file), text);
}

#[test]
fn text_in_an_unmarked_encoding_is_never_misread() -> Result<()> {
    let refusal = read(utf16(CSV, u16::to_le_bytes)).expect_err("it guessed").to_string();
    assert!(refusal.contains("save it as UTF-8"), "{refusal}");
    assert_eq!(read(b"Time [\xB5s],stb,clk,dio\n0,1,1,1\n5,0,1,1\n")?.end, pinframe::Time::us(5));
    Ok(())
}
