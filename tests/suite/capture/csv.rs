//! Tables from Saleae Logic, sigrok and scripts.

use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::{BOARD, CSV, SIGROK_CSV, STORY, assert_refused, from_sigrok, read, read_as, table_of};

/// A Saleae export whose clock moves at these times, in seconds.
fn clock_at(times: impl Iterator<Item = f64>) -> String {
    let rows = times.enumerate().map(|(row, time)| format!("{time:.9},0,{},0\n", row % 2));
    "Time [s],stb,clk,dio\n".to_owned() + &rows.collect::<String>()
}

/// [`STORY`] under `header`, with each time in microseconds put through `time`.
fn table(header: &str, time: fn(i32) -> String) -> String {
    table_of(&format!("{header},stb,clk,dio"), |us, levels| format!("{},{levels}", time(us as i32)))
}

#[rstest]
#[case::logic_2(table("Time [s]", |us| format!("{:.9}", f64::from(us) * 1e-6)), &[])]
#[case::logic_1(table("Time[s]", |us| format!("{:.15}", f64::from(us) * 1e-6)).replace(',', ", "), &[])]
#[case::before_the_trigger(table("Time [s]", |us| format!("{:.9}", f64::from(us - 6) * 1e-6)), &[])]
#[case::exponents(table("time (s)", |us| format!("{us}.0E-06")), &[])]
#[case::other_unit(table("time_ns", |us| format!("{us}000")), &[])]
#[case::row_of_units(table("Time", |us| format!("{us}")).replacen('\n', "\n(us),(V),(V),(V)\n", 1), &[])]
#[case::unit_said_twice(table("Time [us]", |us| format!("{us}")).replacen('\n', "\nµs,,,\n", 1), &[])]
#[case::numpy(table("# time_us", |us| format!("{us}")), &[])]
#[case::logic_2_with_dates(table("Time [s]", |us| match us {
    0 => "2028-02-29T23:59:59.999996000+00:00".to_owned(),
    _ => format!("2028-03-01T00:00:00.00000{}000+00:00", us - 4),
}), &[])]
#[case::sample_numbers(table("Sample", |us| format!("{}", us * 24)), &["@24MHz"])]
#[case::no_unit_samples(table("Time", |us| format!("{}", us * 8)), &["@8MHz"])]
#[case::no_unit_nanoseconds(table("Time", |us| format!("{us}000")), &["@8MHz"])]
#[case::no_unit_seconds(table("Time", |us| format!("0.00000{us}")), &["@8MHz"])]
fn reads_each_kind_of_time(#[case] file: String, #[case] flags: &[&str]) -> Result<()> {
    assert_eq!(read_as(file, BOARD, flags)?.story(), STORY);
    Ok(())
}

#[rstest]
#[ignore = "needs sigrok-cli; make test runs it"]
fn reads_sigroks_row_for_each_sample(
    #[values("csv", "csv:label=channel", "csv:label=off", "csv:trigger=true", "csv:value=;")]
    format: &str,
) -> Result<()> {
    let read = read(from_sigrok(8, format))?;
    assert_eq!(
        (read.story().as_str(), read.sample_period, read.end),
        (STORY, Time::ns(125), Time::us(10))
    );
    Ok(())
}

/// Its times start one sample in, and at 24 MHz run 1.6% slow.
#[rstest]
#[ignore = "needs sigrok-cli; make test runs it"]
fn mends_sigroks_time_column(
    #[values(
        "csv:time=true",
        "csv:time=true:dedup=true",
        "csv:time=true:label=channel",
        "csv:time=true:label=off"
    )]
    format: &str,
    #[values(1, 8, 24)] mhz: usize,
) -> Result<()> {
    let read = read(from_sigrok(mhz, format))?;
    let times: Vec<_> = read.changes.iter().map(|change| change.at - read.changes[0].at).collect();
    assert_eq!(times, [0, 5, 7, 8, 9].map(Time::us));
    Ok(())
}

#[rstest]
#[case::on_a_grid(8e6, 5, Time::ns(125))]
#[case::rounded_to_nanoseconds(24e6, 7, Time::ps(41_667))]
#[case::pulses_of_four_samples(500e6, 4, Time::ns(2))]
#[case::short_pulses_that_jitter(8e6, 3, Time::ns(125))]
#[case::no_usual_rate(7e6, 5, Time::ZERO)]
fn infers_the_rate_only_from_good_evidence(
    #[case] hz: f64,
    #[case] pulse: u32,
    #[case] period: Time,
) -> Result<()> {
    let file = clock_at((0..100).map(|edge| f64::from(edge * pulse + edge / 3) / hz - 1e-3));
    assert_eq!(read(file)?.sample_period, period);
    Ok(())
}

/// A 6.1 MHz clock has pulses of one or two samples. Exact pulses with pauses between bytes are no evidence.
#[test]
fn knows_a_fast_clock_for_sampled_by_its_jitter() -> Result<()> {
    let sampled =
        read(clock_at((0..200).map(|edge| (f64::from(edge) * 24.0 / 12.2).ceil() / 24e6)))?;
    assert_eq!(sampled.sample_period, Time::ps(41_667));
    assert_eq!(
        sampled.caveats,
        ["the times look sampled at 24 MHz; if that is wrong, give --sample-rate"]
    );

    let exact = read(clock_at((0..200).map(|edge| f64::from(edge + edge / 16) / 16e6)))?;
    assert_eq!(exact.sample_period, Time::ZERO);
    assert!(exact.caveats[0].starts_with("the times are taken as exact"));
    Ok(())
}

/// An export of part of a capture begins and ends at the user's markers.
#[rstest]
fn knows_a_range_for_sampled(
    #[values(12e6, 16e6, 24e6, 500e6)] hz: f64,
    #[values(0.0, -0.25, 1.470_5)] start: f64,
) -> Result<()> {
    let edges = (1..60).map(|edge| (f64::from(edge) * 0.505_3e-6 * hz).ceil());
    let samples = [0.37].into_iter().chain(edges).chain([1e-4 * hz + 0.61]);
    let read = read(clock_at(samples.map(|sample| start + sample / hz)))?;
    assert_eq!(read.sample_period, Frequency::hz(hz as u64).period());
    Ok(())
}

#[test]
fn a_spike_does_not_hide_that_a_capture_is_sampled() -> Result<()> {
    let mut samples: Vec<_> = (0..60).map(|edge| edge * 20 + edge / 3).collect();
    samples.extend([1300, 1301, 1400]);
    let ringing = clock_at(samples.into_iter().map(|sample| f64::from(sample) / 16e6));
    assert_eq!(read(ringing)?.sample_period, Time::ps(62_500));

    let rows = (0..60).map(|edge| format!("{0}0,0,{1},0,1\n{0}1,0,{1},0,0\n", edge, edge % 2));
    let open_probe = "Time [us],stb,clk,dio,D7\n".to_owned() + &rows.collect::<String>();
    assert_eq!(read(open_probe)?.sample_period, Time::us(1));
    Ok(())
}

/// To take the fault's own grid for a sample period would excuse it.
#[rstest]
#[case::one_runt(3)]
#[case::one_late_edge(1)]
fn a_single_short_pulse_is_no_sign_of_sampling(#[case] late: u32) -> Result<()> {
    let quarters = (0..60).map(|edge| edge * 4 + if edge == 30 { late } else { 0 });
    let read = read(clock_at(quarters.map(|quarter| f64::from(quarter) * 0.25e-6)))?;
    assert_eq!(read.sample_period, Time::ZERO);
    Ok(())
}

/// A spreadsheet moves the cells of sigrok's comments along with the columns.
#[rstest]
#[case::reversed(|cells: &mut Vec<&str>| cells.reverse())]
#[case::rotated(|cells: &mut Vec<&str>| cells.rotate_left(1))]
#[case::one_more_first(|cells: &mut Vec<&str>| cells.insert(0, "checked"))]
#[case::one_more_between(|cells: &mut Vec<&str>| cells.insert(1, "checked"))]
#[case::one_more_last(|cells: &mut Vec<&str>| cells.push("checked"))]
fn follows_sigroks_columns(#[case] edit: fn(&mut Vec<&str>)) -> Result<()> {
    let lines = SIGROK_CSV.lines().map(|line| {
        let mut cells: Vec<_> = line.split(',').collect();
        cells.resize(3, "");
        edit(&mut cells);
        cells.join(",") + "\n"
    });
    let read = read(lines.collect::<String>())?;
    assert_eq!((read.story().as_str(), read.sample_period), (STORY, Time::us(1)));
    Ok(())
}

#[test]
fn knows_a_row_for_each_sample_for_sampled() -> Result<()> {
    let rows: String =
        (0..100).map(|sample| format!("{sample},0,{},0\n", sample / 2 % 2)).collect();
    assert_eq!(read(format!("Time [us],stb,clk,dio\n{rows}"))?.sample_period, Time::us(1));
    Ok(())
}

#[rstest]
#[case("Hex", |levels| format!("{:X}", 0xF0 + levels))]
#[case("Hex", |levels| format!("0x{levels:04X}"))]
#[case("Dec", |levels| format!("{}", 256 + levels))]
#[case("Bin", |levels| format!("0b 0000 {levels:04b}"))]
fn unpacks_logic_1s_single_number(
    #[case] radix: &str,
    #[case] cell: fn(u32) -> String,
) -> Result<()> {
    let rows = [(0, 7), (5, 6), (7, 0), (8, 2), (9, 7)]
        .map(|(us, levels)| format!("0.00000{us}, {}\n", cell(levels)));
    let file = format!("Time[s], Data[{radix}]\n{}", rows.concat());
    let flags = ["stb=Data[0]", "clk=Data[1]", "dio=Data[2]"];
    assert_eq!(read_as(&file, BOARD, &flags)?.story(), STORY);
    assert_refused(read_as(file + "1, 99999\n", BOARD, &flags), "line 7: \"99999\" in column");
    Ok(())
}

#[rstest]
#[case::sigrok(SIGROK_CSV.replace("stb, clk, dio", "0, 1, 2").replace("logic,logic,logic", "0,1,2"))]
#[case::dsview(CSV.replace("Time [s],stb,clk,dio", "; Sample rate: 1 MHz\nTime(s), 0, 1, 2"))]
fn does_not_take_numbered_channels_for_a_row(#[case] file: String) -> Result<()> {
    assert_eq!(read_as(file, BOARD, &["stb=0", "clk=1", "dio=2"])?.story(), STORY);
    Ok(())
}

#[test]
fn takes_round_or_few_times_as_exact() -> Result<()> {
    assert_eq!(
        read(clock_at((0..100).map(|edge| f64::from(edge) * 1e-6)))?.sample_period,
        Time::ZERO
    );
    assert_eq!(
        read(clock_at((0..10).map(|edge| f64::from(edge * 5) / 8e6)))?.sample_period,
        Time::ZERO
    );
    Ok(())
}

#[test]
fn undoes_the_rounding_of_sampled_times() -> Result<()> {
    let read =
        read_as(clock_at((0..3).map(|sample| f64::from(sample) / 24e6)), BOARD, &["@24MHz"])?;
    assert_eq!(read.story(), "0 ns 000, 41.667 ns 010, 83.334 ns 000");
    Ok(())
}

#[test]
fn refuses_a_late_row_that_disproves_the_inferred_rate() {
    let times = (0..300_000).map(|edge| f64::from(edge * 5) / 8e6).chain([1.000_000_002, 2.0]);
    assert_refused(read(clock_at(times)), "line 300003: the rows so far look sampled at 8 MHz");
}

#[test]
fn merges_rows_of_one_instant_and_ignores_analog_columns() -> Result<()> {
    let file = "Time [us],stb,clk,dio,VCC\n2,1,1,Z,3.31\n3,0,1,Z,3.29\n3,0,0,x,3.3\n";
    assert_eq!(read(file)?.story(), "2 us 11z, 3 us 00x");
    Ok(())
}

#[rstest]
#[case("Time [s]", "Time", "the time column \"Time\" has no unit; give it with --time-unit")]
#[case("Time [s]", "Sample", "give the rate with --sample-rate")]
#[case("Time [s]", "When", "the time column \"When\" has no unit")]
#[case("stb", "Time [s]", "line 2: there are several time columns")]
#[case("Time [s],stb,clk,dio\n", "", "line 1: the columns have no names")]
#[case("0.000007", "0.000004", "line 4: time runs backwards, from 5 us to 4 us")]
#[case("0.000007", "-0.000007", "line 4: time runs backwards")]
#[case("0.000007", "NaN", "line 4: the time \"NaN\" is not a number")]
#[case("0.000007", "", "line 4: the time \"\" is not a number")]
#[case("0.000000", "0.0O0000", "line 2: the time \"0.0O0000\" is not a number")]
#[case("0.000007", "1e9", "line 4: this time is beyond the limit of 213 days")]
#[case("0.000008", "0.000007", "line 5: a pin changes twice at 7 us")]
#[case("7,0,0,0", "7,0,3.3,0", "line 4: \"3.3\" in column \"clk\" is not a level")]
#[case("7,0,0,0", "7,0,,0", "line 4: \"\" in column \"clk\" is not a level")]
#[case("0,1,1,1", "0,1,?,1", "line 2: \"?\" in column \"clk\" is not a level")]
#[case("7,0,0,0", "7,0,0", "line 4: this row has 3 cells, but the header has 4")]
#[case("7,0,0,0", "7,0,0,0,1", "line 4: this row has 5 cells")]
#[case(
    "9,1,1,1\n",
    "9,1",
    "line 6: this row has 2 cells, but the header has 4; the file ends in the middle"
)]
#[case("0.00000", "3 May 14:00:0", "line 2: the time \"3 May 14:00:00\" is not a number")]
#[case("0.000007,0,0,0", "#N/A,0,0,x", "line 4: the time \"#N/A\" is not a number")]
#[case("\n0.0", "\n#0.0", "line 2: the time \"#0.000000\" is not a number")]
#[case(&CSV[CSV.find('\n').unwrap()..], "", "there is no row")]
#[case("Time", "; Samplerate: fast\nTime", "line 1: \"fast\" is not a sample rate")]
fn refuses_a_damaged_table(#[case] from: &str, #[case] to: &str, #[case] text: &str) {
    assert_refused(read(CSV.replace(from, to)), text);
}

#[test]
fn refuses_times_that_fit_no_unit_and_too_many_columns() {
    assert_refused(read_as(CSV.replace(" [s]", ""), BOARD, &["@300kHz"]), "fits none at 300 kHz");
    assert_refused(
        read(CSV.replace("dio", &"a,".repeat(5000))),
        "more columns than the limit of 4096",
    );
}
