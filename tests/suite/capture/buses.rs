//! Columns that hold several bits as one number.

use pinframe::{Result, Time};
use rstest::rstest;

use super::{BOARD, Read, STORY, assert_refused, read, read_as, samples};

/// A table in which the column `name` holds `first` and then `second`.
fn read_bus(name: &str, [first, second]: [&str; 2]) -> Result<Read> {
    let file = format!("Time [us],{name},a[1:0],wr\n0,{first},3,1\n1,{second},0,0\n");
    read_as(file, "dlg2416", &[])
}

#[rstest]
#[case("d[6:0]", ["0x41", "0x0A"])]
#[case("d[6:0]", ["41", "0a"])]
#[case("d[6:0]", ["h41", "hA"])]
#[case("d[6:0]", ["7'h41", "7'd10"])]
#[case("d[6:0]", ["65", "10"])]
#[case("d[6:0]", ["1000001", "0001010"])]
#[case("d[6:0]", ["0b1000001", "0b1010"])]
#[case("d[6:0] (hex)", ["41", "A"])]
#[case("d", ["0x41", "0x0A"])]
fn reads_a_bus_in_any_radix(#[case] name: &str, #[case] cells: [&str; 2]) -> Result<()> {
    assert_eq!(read_bus(name, cells)?.story(), "0 ns 1000001111, 1 us 0001010000");
    Ok(())
}

#[test]
fn says_when_the_radix_is_a_guess() -> Result<()> {
    let caveats = |name, cells| read_bus(name, cells).map(|read| read.caveats.concat());
    assert!(caveats("d[6:0]", ["41", "42"])?.contains("are taken as decimal"));
    assert!(!caveats("d[6:0] (dec)", ["41", "42"])?.contains("are taken as decimal"));
    Ok(())
}

#[test]
fn refuses_a_number_that_does_not_fit() {
    assert_refused(read_bus("d[6:0]", ["0x41", "0x80"]), "line 3: \"0x80\" in column \"d[6:0]\"");
}

#[rstest]
fn unpacks_waveforms_raw_data(#[values(true, false)] has_time: bool) -> Result<()> {
    let rows = samples(2).into_iter().zip(-4..).map(|(levels, number)| {
        let time =
            if has_time { format!("{:e},", f64::from(number) * 5e-7) } else { String::new() };
        format!("{time}{}\n", 256 + u32::from(levels))
    });
    let file = format!(
        "#Digilent WaveForms Logic Analyzer Raw Data\n#Device Name: Discovery3\n\
         #Date Time: 2026-05-03 14:00:07.000.000.125\n#Sample rate: 2e+06Hz\n#Samples: 20\n\n{}Data\n{}",
        if has_time { "Time (s)," } else { "" },
        rows.collect::<String>()
    );
    assert_refused(read(&file), "such as --pin 'stb=Data[0]'");
    let read = read_as(file, BOARD, &["stb=Data[0]", "clk=Data[1]", "dio=Data[2]"])?;
    assert_eq!((read.story().as_str(), read.sample_period), (STORY, Time::ns(500)));
    Ok(())
}
