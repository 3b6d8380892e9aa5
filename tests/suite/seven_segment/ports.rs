//! The ports of the usual boards need no `--pin`.

use rstest::rstest;

use crate::capture::matching::wiring;

const SEG: &str = "seg[6],seg[5],seg[4],seg[3],seg[2],seg[1],seg[0]";

/// The connected pins' sources.
fn connected(signals: &str, flags: &[&str]) -> String {
    let pins = wiring("seven-segment", signals, flags).unwrap_or_else(|error| error.to_string());
    pins.split(' ').filter(|&pin| pin != "-").collect::<Vec<_>>().join(" ")
}

#[rstest]
#[case::basys_3("clk seg[6:0] dp an[1:0]", &[], format!("{SEG} dp an[1],an[0]"))]
#[case::ascending("seg[0:6] an[0:1]", &[], format!("{SEG} an[1],an[0]"))]
#[case::named("seg[0:6] en", &["seg=seg", "an=en"], format!("{SEG} en"))]
#[case::nexys("CA CB CC CD CE CF CG DP AN[1:0]", &[], "CG,CF,CE,CD,CC,CB,CA DP AN[1],AN[0]".into())]
#[case::letters("a b c d e f g AN0 AN1", &[], "g,f,e,d,c,b,a AN1,AN0".into())]
#[case::de1("HEX0[6:0] HEX1[0:6]", &[], [SEG.replace("seg", "HEX0"), SEG.replace("seg", "HEX1")].join(" "))]
fn are_found(#[case] signals: &str, #[case] flags: &[&str], #[case] pins: String) {
    assert_eq!(connected(signals, flags), pins);
}

#[rstest]
#[case("seg[6:0] which[3:0]", &[], "no signal has a usual name for pin an")]
#[case("x[6:0] y", &["hex0=x", "an=y"], "pins an and hex0 do not go together")]
fn are_refused(#[case] signals: &str, #[case] flags: &[&str], #[case] text: &str) {
    let message = connected(signals, flags);
    assert!(message.contains(text), "{message}");
}
