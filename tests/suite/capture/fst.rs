//! FST files.

use pinframe::{Result, Time};
use rstest::rstest;

use super::{
    BOARD, FST, STORY, assert_refused, dumped_by_icarus, from_icarus, open, read, read_as,
};

const HEADER_BYTES: usize = 330;
const TIMESCALE_BYTE: usize = 73;

/// Where the block that starts at `start` ends.
fn block_end(file: &[u8], start: usize) -> usize {
    start + 1 + u64::from_be_bytes(file[start + 1..][..8].try_into().unwrap()) as usize
}

#[rstest]
#[ignore = "needs iverilog; make test runs it"]
fn reads_each_packing_that_icarus_has(
    #[values("-fst", "-fst-speed", "-fst-space")] format: &str,
) -> Result<()> {
    let read = read(from_icarus(format))?;
    assert_eq!(
        (read.story().as_str(), read.sample_period, read.end),
        (STORY, Time::ZERO, Time::us(10))
    );
    Ok(())
}

#[rstest]
#[ignore = "needs iverilog; make test runs it"]
fn reads_an_escaped_ascending_bus_as_the_vcd_has_it(
    #[values("-fst", "-vcd")] format: &str,
) -> Result<()> {
    let read =
        read_as(from_icarus(format), BOARD, &["stb=up[2][0]", "clk=tb.up[2][1]", "dio=up[2][3]"])?;
    assert_eq!(read.story(), "0 ns 1zx");
    Ok(())
}

#[test]
fn refuses_a_file_that_is_cut_short() {
    let file = FST;
    assert_refused(
        read(&file[..HEADER_BYTES + 50]),
        "block at byte 330: the FST file is cut short",
    );
    assert_refused(read(&file[..block_end(file, HEADER_BYTES)]), "the FST file is cut short");
}

#[test]
#[ignore = "needs iverilog; make test runs it"]
fn refuses_a_wrapped_file_that_is_cut_short() {
    assert_refused(read(&from_icarus("-fst-space")[..200]), "damaged or cut short");
}

#[rstest]
#[ignore = "needs iverilog; make test runs it"]
fn holds_the_levels_while_the_dump_is_off(#[values("-fst", "-vcd")] format: &str) -> Result<()> {
    let switches = "$dumpvars; #1 $dumpoff; #2 $dumpon; #6.5 $dumpoff;";
    let read =
        read(dumped_by_icarus(&include_str!("story.v").replace("$dumpvars;", switches), format))?;
    assert_eq!((read.story().as_str(), read.end), (STORY, Time::ns(9500)));
    assert!(
        read.caveats.iter().any(|caveat| caveat.starts_with("the dump was off from 1 us to 3 us"))
    );
    Ok(())
}

#[test]
fn reads_the_pins_among_other_signals() -> Result<()> {
    assert_eq!(read(FST)?.story(), STORY);
    Ok(())
}

#[test]
fn refuses_damage_that_would_abort_or_panic() {
    let file = FST;
    let with = |at: usize, byte: u8| read([&file[..at], &[byte], &file[at + 1..]].concat());
    let values_end = block_end(file, HEADER_BYTES);
    assert_refused(with(values_end - 6, 1), "larger than the limit of 512 MiB");
    assert_refused(with(values_end + 18, 1), "more signals than the limit");
    assert_refused(with(HEADER_BYTES, 9), "block at byte 330: the FST data is damaged");
    assert_refused(with(TIMESCALE_BYTE, 99), "1e99 s is not a usable timescale");
    assert_refused(with(26, 0), "header: the FST data is damaged");
}

/// Only the timescale and the lists that are stored bare have neither a checksum nor a second copy.
#[test]
fn a_flipped_bit_never_changes_the_length_in_silence() {
    let mut refused = 0;
    for at in (0..FST.len()).filter(|&at| at != TIMESCALE_BYTE) {
        let mut file = FST.to_vec();
        file[at] ^= 1 << (at % 8);
        match read(file) {
            Ok(read) => assert_eq!(read.end, Time::us(10), "byte {at}"),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > FST.len() / 4);
}

#[rstest]
fn reads_the_early_kinds_of_block(#[values(1, 5)] kind: u8) -> Result<()> {
    let mut file = FST.to_vec();
    file[HEADER_BYTES] = kind;
    assert_eq!(read(file)?.story(), STORY);
    Ok(())
}

#[rstest]
#[ignore = "needs iverilog; make test runs it"]
fn reads_many_blocks_as_the_vcd_has_them(
    #[values("-fst", "-fst-speed", "-fst-space")] format: &str,
) -> Result<()> {
    let bench = "`timescale 1ns / 1ns
        module tb;
            reg [15:0] noise = 1;
            reg twin = 0, wr = 0;
            wire [6:0] d = noise[6:0];
            wire [1:0] a = noise[9] ? 2'bz1 : noise[8:7];
            always #3 {twin, wr, noise} = {~twin, ~wr, noise[14:0], ^(noise & 16'hb400)};
            initial begin $dumpfile(\"dump.out\"); #7 $dumpvars; repeat (3) #3001 $dumpflush; $finish; end
        endmodule";
    let [ours, theirs] =
        [format, "-vcd"].map(|format| read_as(dumped_by_icarus(bench, format), "dlg2416", &[]));
    let (ours, theirs) = (ours?, theirs?);
    assert!(ours.changes.len() > 2900 && ours.changes == theirs.changes && ours.end == theirs.end);
    Ok(())
}

#[test]
#[should_panic = "the caller's own"]
fn a_panic_of_the_sink_is_not_taken_for_damage() {
    let _ = open(FST, BOARD, &[]).unwrap().read(|_, _| panic!("the caller's own"));
}
