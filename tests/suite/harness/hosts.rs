//! The hosts, against a design that answers each of them.

use pinframe::device::{Device, Message, Ps2Keyboard, SpiHost, Uart};
use pinframe::sim::{Bench, Circuit, Part, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;
use serde_json::json;

use crate::cli::Folder;
use crate::support::compiled;

/// With 20 clocks for a bit, its serial line runs at 115,200 baud.
fn design(bit_clocks: u32) -> Circuit {
    let source = Source::new("hosts").file("tests/rtl/hosts.v").parameter("BIT_CLOCKS", bit_clocks);
    compiled(&source).clock("clk", Frequency::hz(2_304_000))
}

fn with(
    circuit: Circuit,
    mut host: impl Device + 'static,
    options: &[(&str, &str)],
) -> Result<Bench<Circuit>> {
    options.iter().try_for_each(|(key, value)| host.set_option(key, value))?;
    Bench::with_parts(circuit, [Part::new("it", host)])
}

#[test]
fn three_hosts_share_a_run_and_each_message_waits_for_the_one_before() -> Result<()> {
    let terminal = Part::new("terminal", Uart::new())
        .send("HA".into(), Time::ZERO)
        .send("L".into(), Time::us(1));
    let spi = Part::new("spi", SpiHost::new()).send(Message::Words(vec![0x12, 0x34]), Time::us(7));
    let keyboard = Part::new("keys", Ps2Keyboard::new()).press("Up", Time::ms(1)..Time::ms(2));
    let mut bench = Bench::with_parts(design(20), [terminal, spi, keyboard])?;
    bench.run_for(Time::ms(8))?;
    bench.assert_clean();
    assert_eq!(bench.state()["received"], "IBM");
    assert_eq!(bench.part("spi")?.state()["received"], json!([0, 0x12]));
    assert_eq!((bench.get("latched")?, bench.get("scan_codes")?), (0x1234, 0xE0_75_E0_F0_75));
    Ok(())
}

#[test]
fn lines_idle_from_power_on_and_are_the_hosts_alone() -> Result<()> {
    let mut bench = Bench::with_parts(
        design(20),
        [Part::new("a", Uart::new()), Part::new("b", SpiHost::new())],
    )?;
    assert_eq!([bench.get("uart_rx")?, bench.get("host_cs_n")?, bench.get("host_sck")?], [1, 1, 0]);
    let refusal = bench.set("uart_rx", 0).unwrap_err().to_string();
    assert!(refusal.contains("uart_rx is pin rx of uart"), "{refusal}");
    bench.run_for(Time::ms(1))?;
    assert_eq!(bench.state()["received"], "");
    Ok(())
}

#[test]
fn a_wrong_baud_rate_is_named_with_the_right_one() -> Result<()> {
    let mut bench = with(design(40), Uart::new(), &[])?;
    bench.send("it", Message::Bytes(vec![0x44]), Time::us(50))?;
    bench.run_for(Time::ms(1))?;
    let report = bench.report();
    assert!(!report.passed() && report.to_string().contains("--option baud=57600"), "{report}");
    Ok(())
}

#[rstest]
fn spi_words_arrive_in_every_mode(#[values(0, 1, 2, 3)] mode: u8) -> Result<()> {
    let circuit = design(20).hold("samples_at_fall", u128::from(mode == 1 || mode == 2));
    let mut bench = with(
        circuit,
        SpiHost::new(),
        &[("mode", &mode.to_string()), ("bits", "16"), ("rate", "3MHz")],
    )?;
    bench.send("it", Message::Bytes(vec![0xC5, 0x31]), Time::us(1))?;
    bench.run_for(Time::us(10))?;
    assert_eq!([bench.get("latched")?, bench.get("host_cs_n")?], [0xC531, 1]);
    assert_eq!(bench.get("host_sck")?, u64::from(mode / 2));
    assert_eq!(bench.state()["received"], json!([0xC5]));
    Ok(())
}

#[test]
fn a_file_is_read_as_it_goes_out() -> Result<()> {
    let folder = Folder::new();
    let path = folder.path("large");
    std::fs::File::create(&path).and_then(|file| file.set_len(1 << 32)).unwrap();
    let mut bench = with(design(20), SpiHost::new(), &[("rate", "100MHz")])?;
    let allocated = allocation_counter::measure(|| {
        bench.send("it", Message::File(path.clone()), Time::ZERO).unwrap();
        bench.run_for(Time::us(500)).unwrap();
    });
    assert!(allocated.bytes_max < 20 << 20, "{allocated:?}");
    assert!(bench.state()["received"].as_array().unwrap().len() > 4096);
    assert!(bench.report().finding("spi-host.cut-short").is_some());
    Ok(())
}

#[test]
fn a_keyboard_types_text_and_repeats_a_held_key() -> Result<()> {
    let mut bench = with(design(20), Ps2Keyboard::new(), &[])?;
    bench.send("it", "A".into(), Time::ZERO)?;
    bench.run_for(Time::ms(10))?;
    assert_eq!(bench.get("scan_codes")?, 0x12_1C_F0_1C_F0_12);
    bench.press_on("it", "1", Time::ms(10)..Time::ms(650))?;
    bench.run_until(Time::ms(800))?;
    assert_eq!(bench.get("scan_codes")?, 0x1C_F0_12_16_16_16_F0_16);
    Ok(())
}

#[rstest]
#[case::acknowledged(0x1ED, json!([0xFA, 0x29]), true)]
#[case::reset(0x1FF, json!([0xFA, 0xAA]), true)]
#[case::even_parity(0x0ED, json!([0xFE, 0x29]), false)]
fn a_command_interrupts_a_key_and_is_answered(
    #[case] command: u128,
    #[case] sent: serde_json::Value,
    #[case] passes: bool,
) -> Result<()> {
    let circuit = design(20).hold("command", command).set_at("send_command", 1, Time::us(1400));
    let mut bench = with(circuit, Ps2Keyboard::new(), &[])?;
    bench.press_on("it", "space", Time::ms(1)..Time::ms(100))?;
    bench.run_for(Time::ms(8))?;
    assert_eq!((&bench.state()["sent"], bench.report().passed()), (&sent, passes));
    assert_eq!(bench.get("scan_codes")? >> 8, sent[0].as_u64().unwrap());
    Ok(())
}

#[test]
fn what_cannot_be_sent_is_refused_at_once() -> Result<()> {
    let mut bench = with(design(20), Ps2Keyboard::new(), &[])?;
    let later = Time::ms(1);
    for (message, why) in [
        (Message::Words(vec![0x100]), "in a word of 8 bits"),
        ("é".into(), "no key types"),
        (Message::File("tests".into()), "no plain file"),
        (Message::File("absent".into()), "cannot read absent"),
    ] {
        let refusal = bench.send("it", message, later).unwrap_err().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
    let refusal = bench.press_on("it", "12", later..later * 2).unwrap_err().to_string();
    assert!(refusal.contains("has no key \"12\"") && refusal.contains("space"), "{refusal}");
    Ok(())
}
