//! Which column is the time, what it counts, and what the report says where the file does not tell.

use pinframe::{Result, Time};
use rstest::rstest;

use super::{BOARD, STORY, VCD_BODY, VCD_HEADER, assert_refused, read, read_as, session, table_of};

/// [`STORY`] with its times in a first column called `name`.
fn table(name: &str, time: fn(u32) -> String) -> String {
    table_of(&format!("{name},stb,clk,dio"), |us, levels| format!("{},{levels}", time(us)))
}

fn in_nanoseconds(name: &str) -> String {
    table(name, |us| (us * 1000).to_string())
}

#[rstest]
#[case::german(table("Zeit [s]", |us| format!("0.00000{us}")))]
#[case::chinese(table("时间（ms）", |us| format!("0.00{us}")))]
#[case::arduino(table("micros", |us| us.to_string()))]
#[case::units_in_cells(table("Times", |us| if us < 7 { format!("{us}000 ns") } else { format!("{us}µs") }))]
#[case::units_and_groups(table("Times", |us| format!("0.00{us} 000 ms")))]
#[case::underscores(table("time_ps", |us| format!("{us}_000_000")))]
#[case::commas(table("Time [ps]", |us| if us == 0 { "0".into() } else { format!("\"{us},000,000\"") }))]
#[case::unix_seconds(table("Time [s]", |us| format!("1766469151.00000{us}")))]
#[case::unix_nanoseconds(table("time_ns", |us| format!("176646915100000{us}000")))]
#[case::date_with_slashes(table("Time", |us| format!("2026/05/03 14:00:00.00000{us}")))]
#[case::time_of_day(table("Time", |us| format!("14:00:00.00000{us}")))]
#[case::said_twice(table("Time [us],Time [ns]", |us| format!("{us},{}", us * 1000)))]
#[case::beside_row_numbers(table_of("stb,clk,dio,Sample,Zeit [us]", |us, levels| format!("{levels},{},{us}", us * 8)))]
#[case::lined_up(table_of("time_us stb clk dio", |us, levels| format!("{us:9}  {}", levels.replace(',', "   "))))]
fn finds_the_time_and_its_unit(#[case] file: String) -> Result<()> {
    assert_eq!(read(file)?.story(), STORY);
    Ok(())
}

#[rstest]
fn a_rising_column_is_never_ignored(
    #[values("time", "$time", "Zeit", "ticks", "cycle", "")] name: &str,
    #[values(true, false)] is_first: bool,
) -> Result<()> {
    let last =
        table_of(&format!("stb,clk,dio,{name}"), |us, levels| format!("{levels},{}", us * 1000));
    let file = if is_first { in_nanoseconds(name) } else { last };
    assert_refused(read(&file), "has no unit; give it with --time-unit");
    assert_eq!(read_as(&file, BOARD, &["/ns"])?.story(), STORY);
    assert_eq!(read_as(&file, BOARD, &["/samples", "@1GHz"])?.story(), STORY);

    let guessed = read_as(&file, BOARD, &["@1MHz"])?;
    assert_eq!(guessed.end, Time::ms(9));
    assert!(guessed.caveats.concat().contains("is assumed to count samples at 1 MHz"));
    Ok(())
}

#[test]
fn a_timer_that_wraps_round_is_still_the_time() {
    let rows = (0..100).map(|row| format!("{},0,{},0\n", row * 3 % 256, row % 2));
    let file = "timer,stb,clk,dio\n".to_owned() + &rows.collect::<String>();
    assert_refused(read_as(file, BOARD, &["@1MHz"]), "line 88: time runs backwards");
}

#[rstest]
#[case::groups("0", Time::us(9), "is taken to part thousands")]
#[case::decimals("1.000", Time::ns(9), "is taken for a decimal mark")]
fn says_how_it_took_a_doubtful_point(
    #[case] first: &str,
    #[case] end: Time,
    #[case] caveat: &str,
) -> Result<()> {
    let file = table("Time [ns]", |us| format!("{us}.000")).replace("0.000", first);
    let read = read(file.replace(',', ";"))?;
    assert_eq!(read.end, end);
    assert!(read.caveats.concat().contains(caveat), "{:?}", read.caveats);
    Ok(())
}

#[rstest]
#[case(in_nanoseconds("Time [ns]").into(), "/us", "has a unit, which is not 1 us")]
#[case(in_nanoseconds("time").into(), "/samples", "give the rate with --sample-rate")]
#[case(b"stb,clk,dio\n1,1,1\n".into(), "/ns", "there is no time column")]
#[case(format!("{VCD_HEADER}{VCD_BODY}").into(), "/us", "the file's timescale is 1 ns, not 1 us")]
#[case(session::story(), "/ns", "a sigrok session counts samples")]
#[case(table("Time", |us| format!("3.5. 14:00:0{us}")).into(), "", "line 2: the time")]
#[case(table("Time [s],Time [s]", |us| format!("{us},{}", us * us)).into(), "", "several time columns")]
fn refuses_times_that_make_no_sense(#[case] file: Vec<u8>, #[case] flag: &str, #[case] text: &str) {
    assert_refused(read_as(file, BOARD, &[flag]), text);
}

#[rstest]
fn a_simulators_default_timescale_gives_way(#[values("1s", "1ps")] timescale: &str) -> Result<()> {
    let read = read_as(VCD_HEADER.replace("1ns", timescale) + VCD_BODY, BOARD, &["/ns"])?;
    assert_eq!(read.story(), STORY);
    assert!(read.caveats.concat().starts_with("each tick is taken for 1 ns"));
    Ok(())
}

#[test]
fn reads_migens_dump() -> Result<()> {
    let file = "$var wire 1 ! stb $end\n$var wire 1 \" clk $end\n$var wire 1 # dio $end\n\
        $dumpvars\n$end\n#0\n1!\n1\"\n1#\n#2.5\n0!\n#3.5\n0\"\n0#\n#4\n1\"\n#4.5\n1!\n1#\n";
    assert_refused(read(file), "there is no $timescale; say what a tick means");
    assert_eq!(read_as(file, BOARD, &["/2us"])?.story(), STORY);

    let with_reset_values = format!("{file}0!\n0\"\n0#\n");
    assert_eq!(read_as(with_reset_values, BOARD, &["/2us"])?.story(), STORY);
    let with_a_last_change = format!("{file}#5\n0!\n0\"\n0#\n");
    assert!(read_as(with_a_last_change, BOARD, &["/2us"])?.story().ends_with("10 us 000"));
    Ok(())
}
