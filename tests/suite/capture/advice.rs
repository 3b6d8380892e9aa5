//! Files that are not read are named, with the way out.

use rstest::rstest;

use super::session::archive;
use super::{BOARD, assert_refused, read, read_as};

#[rstest]
#[case(&["dump.vcd"], "a zip archive, and not a sigrok session; unpack it")]
#[case(&["digital-0.bin", "meta.json"], "a Saleae Logic 2 capture (.sal); open it in Logic")]
#[case(&["header", "session", "L-0/0"], "a DSView capture (.dsl); open it in DSView")]
#[case(&["waveform.csv", "waveform.dmp"], "a Vivado ILA archive (.ila); export")]
#[case(&["[Content_Types].xml"], "save the sheet as CSV")]
fn names_an_archive(#[case] entries: &[&str], #[case] text: &str) {
    assert_refused(read(archive(entries.iter().map(|&name| (name, b"{}".as_slice())))), text);
}

#[rstest]
#[case::logic_2("name,type,start_time,duration,\"mosi\"\n\"SPI\",\"result\",0.2,1e-6,0x40\n")]
#[case::logic_1("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x40,0xFF\n0.2,0,0xC0,0xFF\n")]
#[case::bare("Time [s],MOSI,MISO\n0.1,0x40,0xFF\n0.2,0xC0,0xFF\n")]
#[case::one_column("Time [s],Value\n0.1,0x40\n0.2,0xC0\n")]
#[case::sigrok("spi-1: 40\nspi-1: C0\n")]
fn names_a_table_of_bytes(#[case] file: &str) {
    assert_refused(read(file), "export the raw data");
}

#[rstest]
fn names_an_oscilloscopes_table(
    #[values(
        "Time (s),CH1,CH2",
        "x-axis,CH1,CH2\nsecond,Volt,Volt",
        "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-6.0e-03,1.0e-05"
    )]
    header: &str,
    #[values(&[][..], &["stb=CH1", "clk=CH2", "dio=1"])] flags: &[&str],
) {
    let file = format!("{header}\n0,3.32,0.00\n1,3.28,3.31\n2,0.04,3.29\n3,0.00,3.30\n");
    assert_refused(read_as(file, BOARD, flags), "analog values");
}
