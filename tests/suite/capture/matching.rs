//! Which signal each pin gets, by its usual names and by `--pin`.

use std::fmt::Write;

use pinframe::Result;
use pinframe::pins::Level;
use rstest::rstest;

use super::{Read, assert_refused, read_as};

const OLED: &str = "pmod-oledrgb";
const KEYS: &str = "led-and-key";
const HAT: &str = "unicorn-hat-mini";
const VFD: &str = "mn15439a";
const DLG: &str = "dlg2416";

/// Reads a VCD of `signals`, in which bit after bit goes high, and returns each bit's name in that order.
///
/// `+` in a name is a space, and a leading `=` makes a signal an alias of the one before.
fn probe(device: &str, signals: &str, flags: &[&str]) -> (Result<Read>, Vec<String>) {
    let (mut header, mut zeros, mut body) =
        ("$timescale 1ns $end\n".to_owned(), String::new(), String::new());
    let (mut bits, mut id) = (Vec::new(), 0);
    for signal in signals.split_whitespace().map(|signal| signal.replace('+', " ")) {
        let is_alias = signal.starts_with('=');
        let path = signal.trim_start_matches('=');
        let (scopes, name) = path.rsplit_once('.').unwrap_or(("", path));
        let range = path.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
        let own: Vec<_> = match range.and_then(|(bus, range)| Some((bus, range.split_once(':')?))) {
            Some((bus, (left, right))) => {
                let (left, right): (i32, i32) = (left.parse().unwrap(), right.parse().unwrap());
                (0..=(left - right).abs())
                    .map(|bit| format!("{bus}[{}]", right + bit * (left - right).signum()))
                    .collect()
            }
            None => vec![path.to_owned()],
        };
        id += usize::from(!is_alias);
        let enter: String = scopes
            .split_terminator('.')
            .map(|scope| format!("$scope module {scope} $end "))
            .collect();
        let leave = "$upscope $end ".repeat(scopes.split_terminator('.').count());
        writeln!(header, "{enter}$var wire {} s{id} {name} $end {leave}", own.len()).unwrap();
        writeln!(zeros, "b0 s{id}").unwrap();
        for (bit, name) in own.into_iter().enumerate().filter(|_| !is_alias) {
            bits.push(name);
            writeln!(body, "#{} b{} s{id}", bits.len(), "1".repeat(bit + 1)).unwrap();
        }
    }
    (read_as(format!("{header}$enddefinitions $end\n{zeros}{body}"), device, flags), bits)
}

/// For each pin its bits' sources, top bit first, or `-` if it is absent.
pub fn wiring(device: &str, signals: &str, flags: &[&str]) -> Result<String> {
    let (read, bits) = probe(device, signals, flags);
    let read = read?;
    let pins = read.pins.iter().zip(&read.widths).map(|(pin, &width)| {
        let source = |bit| match read
            .changes
            .iter()
            .find(|change| change.levels.level(pin, bit) == Level::High)
        {
            Some(change) => {
                (change.at.as_ns() as usize).checked_sub(1).map_or("1", |index| &bits[index])
            }
            None => "0",
        };
        if width == 0 {
            "-".to_owned()
        } else {
            (0..width).rev().map(source).collect::<Vec<_>>().join(",")
        }
    });
    Ok(pins.collect::<Vec<_>>().join(" "))
}

fn bus(name: &str, bits: impl Iterator<Item = u32>) -> String {
    bits.map(|bit| name.replace('#', &bit.to_string())).collect::<Vec<_>>().join(",")
}

/// Each of `own` is a pin, in the device's order, and `others` must not disturb that.
#[rstest]
#[case(
    OLED,
    "oled_cs_n oled_sck oled_mosi oled_dc oled_res_n oled_vccen oled_pmoden",
    "frame_start busy data_out"
)]
#[case(OLED, "o_cs_n o_sclk o_sdin o_d_cn o_resn o_vcc_en o_pmod_en", "i_clk i_reset")]
#[case(OLED, "nCS SCL SDA D/C nRST - -", "")]
#[case(OLED, "CS# SPI+Clock DIN D/C# RESET - -", "")]
#[case(OLED, "cs sclk mosi dc - - -", "clk reset")]
#[case(OLED, "cs sclk mosi dc res - -", "clk rst_n data")]
#[case(OLED, "oled_csn oled_clk oled_mosi oled_dc - - -", "reset sd_clk sd_csn sd_mosi eth_res")]
#[case(OLED, "oled_csn oled_clk oled_mosi oled_dc oled_rst vccen -", "clk reset")]
#[case(OLED, "spi_cs spi_clk spi_mosi dc - - -", "clk reset")]
#[case(
    OLED,
    "tb.cs tb.sck tb.mosi tb.dc - - -",
    "tb.dut.cs tb.dut.sck tb.dut.mosi tb.dut.dc tb.alu.res"
)]
#[case(
    OLED,
    "tb.u.cs tb.u.sclk tb.u.sdin tb.u.dc - - -",
    "tb.clk tb.reset tb.flash.cs tb.flash.sck"
)]
#[case(KEYS, "tm_stb tm_clk tm_dio_out", "tm_dio_oe keys[7:0] busy data_out clk")]
#[case(KEYS, "STROBE_TM CLOCK_TM DIO_TM", "")]
#[case(KEYS, "cs sck dio", "clk dio_o dio_i dio_e")]
#[case(KEYS, "stb clk dio", "sys_clk")]
#[case(KEYS, "tb.dut.sio_stb tb.dut.sio_clk tb.dut.sio_data", "tb.clk tb.dut.clk tb.dut.dio_out")]
#[case(KEYS, "a.stb a.clk a.dio", "=b.dio")]
#[case(KEYS, "stb clk dio", "u.stb u.clk u.dio")]
#[case(HAT, "hat_cs0_n hat_cs1_n hat_sck hat_mosi", "frame_start busy data_out")]
#[case(HAT, "CE0 CE1 SCLK MOSI", "MISO")]
#[case(VFD, "vfd_s1 vfd_s2 vfd_s3 vfd_clk vfd_lat vfd_blk vfd_gcp", "frame_start clk sck")]
fn finds_the_usual_names(
    #[case] device: &str,
    #[case] own: &str,
    #[case] others: &str,
) -> Result<()> {
    let signals = format!("{} {others}", own.replace(" -", ""));
    assert_eq!(wiring(device, &signals, &[])?, own.replace('+', " "));
    Ok(())
}

#[rstest]
#[case::whole("dlg_d[6:0] data_out[6:0]", "dlg_d[#]", false)]
#[case::ascending("dlg_d[0:6]", "dlg_d[#]", true)]
#[case::bit_by_bit(
    "dlg_d[3] dlg_d[0] dlg_d[1] dlg_d[2] dlg_d[6] dlg_d[5] dlg_d[4]",
    "dlg_d[#]",
    false
)]
#[case::numbered("dlg_D0 dlg_D1 dlg_D2 dlg_D3 dlg_D4 dlg_D5 dlg_D6", "dlg_D#", false)]
fn finds_a_bus_in_any_form(
    #[case] signals: &str,
    #[case] name: &str,
    #[case] ascending: bool,
) -> Result<()> {
    let data = bus(name, (0..7).map(|bit| if ascending { bit } else { 6 - bit }));
    assert_eq!(
        wiring(DLG, &format!("{signals} dlg_a[1:0] dlg_ce_n[1:0] dlg_WR_ dlg_clr_n"), &[])?,
        format!("{data} dlg_a[1],dlg_a[0] dlg_WR_ dlg_ce_n[1],dlg_ce_n[0] dlg_clr_n - - -")
    );
    Ok(())
}

#[test]
fn says_which_of_several_signals_it_took() -> Result<()> {
    let caveats = |signals| probe(KEYS, signals, &[]).0.map(|read| read.caveats.concat());
    assert_eq!(caveats("tb.stb =tb.dut.stb tb.clk tb.dio")?, "");
    assert!(
        caveats("tb.stb tb.dut.stb tb.sck tb.clk tb.dio")?.contains("took stb=tb.stb, clk=tb.sck;")
    );
    Ok(())
}

#[rstest]
fn finds_both_enables_of_a_module(
    #[values("nCE?", "CE?_N", "ce?n", "CE?#", "o_ce_?_n")] name: &str,
) -> Result<()> {
    let [first, second] = ["1", "2"].map(|number| name.replace('?', number));
    let found = wiring(DLG, &format!("d[6:0] a[1:0] nWR {first} {second}"), &[])?;
    assert!(found.ends_with(&format!("nWR {second},{first} - - - -")), "{found}");
    Ok(())
}

#[test]
fn finds_two_selects_in_one_bus() -> Result<()> {
    assert_eq!(wiring(HAT, "cs_n[1:0] sck sdo", &[])?, "cs_n[0] cs_n[1] sck sdo");
    assert_eq!(wiring(HAT, "cs_n[1:0] sck sdo", &["cs0=cs_n[0]"])?, "cs_n[0] cs_n[1] sck sdo");
    Ok(())
}

#[rstest]
#[case::name("x y", "a=y,x", "y,x")]
#[case::any_case("Addr[1:0]", "A=ADDR", "Addr[1],Addr[0]")]
#[case::exact_case_first("q[1:0] Q[1:0]", "a=Q", "Q[1],Q[0]")]
#[case::path_suffix("t.u.q[1:0] t.v.q[1:0]", "a=v.q", "t.v.q[1],t.v.q[0]")]
#[case::outer_scope("t.u.q[1:0] t.q[1:0]", "a=q", "t.q[1],t.q[0]")]
#[case::aliases("t.u.q[1:0] =t.v.q[1:0]", "a=q", "t.u.q[1],t.u.q[0]")]
#[case::range("q[9:2]", "a=q[5:4]", "q[5],q[4]")]
#[case::reversed_range("q[9:2]", "a=q[4:5]", "q[4],q[5]")]
#[case::ascending_range("q[0:7]", "a=q[2:3]", "q[2],q[3]")]
#[case::negative_range("q[0:-3]", "a=q[-1:-2]", "q[-1],q[-2]")]
#[case::bits_of_a_wide_bus("q[99:0]", "a=q[99], q[40]", "q[99],q[40]")]
#[case::array_word("m[3][1:0] m[4][1:0]", "a=m[4]", "m[4][1],m[4][0]")]
#[case::spaces("Channel+0 Channel+1", "a=channel 1,Channel 0", "Channel 1,Channel 0")]
#[case::numbered_wires("P0 P1 P2", "a=P[2:1]", "P2,P1")]
#[case::slashed_path("t.u.q[1:0] t.v.q[1:0]", "a=/t/v/q", "t.v.q[1],t.v.q[0]")]
#[case::slashed_name("top/u/q[1:0]", "a=q", "top/u/q[1],top/u/q[0]")]
#[case::vhdl_range("q[9:2]", "a=q(5 downto 4)", "q[5],q[4]")]
#[case::schematic_bits("q<0> q<1>", "a=q", "q<1>,q<0>")]
#[case::constants("x", "a=1,x", "1,x")]
#[case::all_low("", "a=0", "0,0")]
#[case::channels_named_like_constants("0 1 2", "a=2,1'b1", "2,1")]
fn takes_every_form_of_signal(
    #[case] signals: &str,
    #[case] flag: &str,
    #[case] expected: &str,
) -> Result<()> {
    let wiring = wiring(DLG, &format!("d[6:0] wr {signals}"), &[flag])?;
    assert_eq!(wiring, format!("{} {expected} wr - - - - -", bus("d[#]", (0..7).rev())));
    Ok(())
}

#[rstest]
#[case::bus("!q", "01")]
#[case::range("! q[0:1]", "10")]
#[case::whole_join("!hi,lo", "01")]
#[case::each_of_a_join("!hi,!lo", "01")]
#[case::first_of_a_join("~hi,lo", "00")]
#[case::last_of_a_join("hi,!lo", "11")]
#[case::constant("!0", "11")]
#[case::unknown_stays_unknown("!open", "xx")]
#[case::name_with_a_mark("!n,lo", "10")]
#[case::inverted_name_with_a_mark("~!n,lo", "00")]
fn inverts_every_form_of_signal(#[case] signal: &str, #[case] levels: &str) -> Result<()> {
    let file = "$timescale 1ns $end $var wire 2 a q $end $var wire 1 b hi $end $var wire 1 c lo $end \
        $var wire 2 d open $end $var wire 1 e !n $end $enddefinitions $end b10 a 1b 0c bzx d 1e";
    let read = read_as(file, DLG, &["d=0", "wr=hi", &format!("a={signal}")])?;
    assert_eq!(read.story(), format!("0 ns 0000000{levels}1"));
    Ok(())
}

#[test]
fn a_channel_named_1_is_not_the_constant() -> Result<()> {
    let (read, _) = probe(KEYS, "0 1 2", &["stb=0", "clk=1", "dio=2"]);
    assert_eq!(read?.story(), "0 ns 000, 1 ns 100, 2 ns 110, 3 ns 111");
    Ok(())
}

#[rstest]
#[case(KEYS, "a.stb a.clk a.dio b.stb b.clk b.dio", &["stb=b.stb"], "b.stb b.clk b.dio")]
#[case(KEYS, "tm_stb tm_clk tm_wire clk", &["dio=tm_wire"], "tm_stb tm_clk tm_wire")]
#[case(OLED, "sck mosi dc res", &["cs=0", "res=none"], "0 sck mosi dc - - -")]
#[case(OLED, "cs sck mosi dc rst", &["vccen=rst"], "cs sck mosi dc - rst -")]
fn given_pins_guide_the_rest(
    #[case] device: &str,
    #[case] signals: &str,
    #[case] flags: &[&str],
    #[case] expected: &str,
) -> Result<()> {
    assert_eq!(wiring(device, signals, flags)?, expected);
    Ok(())
}

#[rstest]
#[case(
    KEYS,
    "a.stb a.clk a.dio b.stb b.clk b.dio",
    "pin stb could be a.stb, b.stb; choose one, such as --pin stb=a.stb"
)]
#[case(KEYS, "stb sck sclk dio", "pin clk could be sck, sclk")]
#[case(KEYS, "stb clk key_clk dio", "pin clk could be clk, key_clk")]
#[case(KEYS, "stb clk dio_in dio_out", "pin dio could be dio_in, dio_out")]
#[case(KEYS, "tm_stb tm_dio clk", "no signal has a usual name for pin clk")]
#[case(
    KEYS,
    "Channel+0 q[3:0]",
    "such as --pin 'stb=Channel 0'; the signals are Channel 0, q[3:0]"
)]
#[case(KEYS, "", "there are no signals")]
#[case(OLED, "cs cs_n sck mosi dc", "pin cs could be cs, cs_n")]
#[case(
    OLED,
    "oled_cs oled_dc spi_sck spi_mosi sd_cs sd_sck sd_mosi",
    "pin cs could be oled_cs, sd_cs"
)]
#[case(
    OLED,
    "cs sck mosi dc rst reset",
    "pin res could be rst, reset; choose one, such as --pin res=rst, or --pin res=none"
)]
#[case(
    DLG,
    "dlg_d[6:0] dlg_a[1:0] dlg_wr spi_cs",
    "spi_cs may or may not be pin ce; give --pin ce=spi_cs, or"
)]
#[case(DLG, "d[6:0] a[1:0] wr ce[2:0]", "choose bits, such as --pin 'ce=ce[1:0]'")]
#[case(DLG, "d[7:0] a[1:0] wr", "choose bits, such as --pin 'd=d[6:0]'")]
#[case(
    "vga",
    "hs vs r[11:0] g b",
    "is 1 to 10 wide, but the signal's width is 12; choose bits, such as --pin 'r=r[11:2]'"
)]
fn never_guesses(#[case] device: &str, #[case] signals: &str, #[case] text: &str) {
    assert_refused(probe(device, signals, &[]).0, text);
}

#[rstest]
#[case(&["cs=x"], "--pin cs=x: there is no such pin; the pins are stb, clk, dio")]
#[case(&["stb=x", "STB=x"], "--pin STB is given twice")]
#[case(&["stb=y"], "there is no signal \"y\"; the signals are x, q[7:4], twin, twin, a.s, b.s")]
#[case(&["stb="], "there is no signal \"\"")]
#[case(&["stb=none"], "this pin is required")]
#[case(&["stb=s"], "\"s\" could be a.s, b.s; give more of the path, such as --pin stb=a.s")]
#[case(&["stb=twin"], "give them different names")]
#[case(&["stb=q"], "pin stb is 1 wide, but the signal's width is 4; choose bits, such as --pin 'stb=q[4]'")]
#[case(&["stb=q[3]"], "not all within q[7:4]")]
#[case(&["stb=q[2000000000:-2000000000]"], "wider than any pin")]
fn explains_a_wrong_flag(#[case] flags: &[&str], #[case] text: &str) {
    assert_refused(probe(KEYS, "a.s b.s x q[7:4] twin twin", flags).0, text);
}

#[test]
fn lists_only_so_many_signals() {
    assert_refused(
        probe(KEYS, &bus("n#", 0..100).replace(',', " "), &[]).0,
        "n38, n39 and 60 more",
    );
}
