//! Several devices in one run, hosts, and ports.

use rstest::rstest;
use serde_json::json;

use super::expect::story;
use super::test::accept;
use super::{Folder, Outcome};

const DESIGN: &str = "sim tests/suite/cli/twins.sv -I examples/scoreboard/rtl --clock clk=12MHz --reset rst_n=0 \
                      --style raw";
const LEFT: &str =
    "--device left=led-and-key --pin left:stb=a0 --pin left:clk=a1 --pin left:dio=a2";
const RIGHT: &str =
    "--device right=led-and-key --pin right:stb=b0 --pin right:clk=b1 --pin right:dio=b2";

#[test]
fn each_display_has_its_own_pins_keys_picture_and_expectations() {
    let folder = Folder::new();
    let both =
        format!("{DESIGN} {LEFT} {RIGHT} --for 12ms --set score=0x12 --press right:2@0..1s --json");
    let checks = "--expect-state left:text=00000012@2ms.. --expect-state right:leds=01000000";
    let report = folder.run(&format!("{both} {checks} -o out.png --vcd pins.vcd")).exits(0).json();
    let [left, right] = [0, 1].map(|index| &report["devices"][index]);
    assert_eq!((&right["name"], &right["device"]), (&json!("right"), &json!("led-and-key")));
    assert_eq!(
        (&right["state"]["text"], &right["picture"]),
        (&json!("FFFFFFEd"), &json!("out.right.png"))
    );
    assert_eq!((&report["state"], &left["state"]["leds"][1]), (&left["state"], &json!(false)));
    assert_eq!(
        folder.files(),
        ["out.left.png", "out.right.png", "pins.left.vcd", "pins.right.vcd"]
    );
    folder
        .run("decode pins.right.vcd --device led-and-key --style raw --expect out.right.png")
        .exits(0);

    let report = folder.run(&format!("{both} --expect right:out.left.png")).exits(1).json();
    assert_eq!(report["mismatch"]["difference"], "board.right.diff.png");
}

#[test]
fn one_dark_display_fails_the_run() {
    let stuck = RIGHT.replace("stb=b0", "stb=1");
    let run = Folder::new().run(&format!("{DESIGN} {LEFT} {stuck} --for 1ms"));
    run.exits(1).prints("left, right: FAILED (right: no picture) after 1 ms\n");
}

#[rstest]
#[case::same_name("--device LEFT=max7219", "two devices are called LEFT")]
#[case::name_as_a_path("--device ../x=max7219", "letters, digits")]
#[case::pin("--pin stb=a0", "could be meant for left or right; say which, as in left:stb")]
#[case::key("--press 1@0..1ms", "left or right")]
#[case::picture("--expect a.png", "left or right")]
#[case::no_such_device(
    "--expect-state middle:on=1",
    "fits none of the devices, which are left, right"
)]
#[case::no_host("--send text=a@0", "fits none")]
fn a_flag_must_lead_to_one_device(#[case] words: &str, #[case] message: &str) {
    Folder::new().run(&format!("{DESIGN} {LEFT} {RIGHT} --for 1ms {words}")).refuses(message);
}

#[test]
fn ports_are_checked_at_times_and_over_spans_with_no_display() {
    let folder = Folder::new();
    let design = DESIGN.replace("--reset rst_n=0", "--for 3.5ms");
    let ports = |words: &str| folder.run(&format!("{design} {words}"));
    // The count moves with the rising edge half a cycle before each millisecond.
    ports("--expect-port ms=3 --expect-port ms=1@1ms..1999958ns --expect-port ms[1]=1@2ms..")
        .exits(0);
    ports("--expect-port ms=1@1ms..1999959ns").exits(1).prints("ms is 0x02, not 1");
    ports("--expect-port ms[1:0]=0@2ms").exits(1).prints("not the expected value at 2 ms");
    let report = ports("--expect-port ms=0@0.. --json").exits(1).json();
    assert_eq!((&report["unmet"][0]["at_ns"], &report["devices"]), (&json!(999_958), &json!([])));
    ports("--expect-port ms=256").refuses("256 needs 9 bits, and ms has 8");
    ports("--expect-port ms=1@4ms").refuses("but the run ends at 3.5 ms");
    ports("--expect-port seconds=1").refuses("seconds");
    ports("--device uart").refuses("nothing was checked");
    ports("").refuses("name a --device from `pinframe list` and each --pin, or give --expect-port");
    assert_eq!(folder.files(), [""; 0]);
}

#[test]
fn a_test_has_several_devices_and_a_fixture_for_each() {
    let folder = Folder::new();
    folder.write(
        "pinframe.toml",
        r#"[[test]]
        name = "twins"
        files = "tests/suite/cli/twins.sv"
        include = "examples/scoreboard/rtl"
        clock = "clk=12MHz"
        reset = "rst_n=0"
        device = { left = "led-and-key", right = "led-and-key" }
        pin = ["left:stb=a0", "left:clk=a1", "left:dio=a2", "right:stb=b0", "right:clk=b1", "right:dio=b2"]
        for = "1.5ms"
        style = "raw"
        expect = ["left:zeros.png", "right:ones.png"]
        expect-port = { ms = 1 }"#,
    );
    accept(&folder, "").exits(0).prints("wrote: zeros.png").prints("wrote: ones.png");
    assert!(folder.picture("zeros.png") != folder.picture("ones.png"));
    folder.run("test").exits(0);
}

#[test]
fn two_devices_decode_one_bus_of_a_capture() {
    let (folder, devices) = (story(), "--device led-and-key --device qyf=qyf-tm1638 --style raw");
    let run =
        folder.run(&format!("decode story.vcd {devices} --expect led-and-key:help.png@3ms --log"));
    run.exits(0)
        .prints("led-and-key: state: ")
        .prints("ms  qyf: ")
        .prints("qyf: picture: board.qyf.png");
    Outcome::of(folder.command(&format!("decode - {devices}")).write_stdin(""))
        .refuses("only once");
}

#[test]
fn hosts_send_what_they_are_given_in_turn() {
    let folder = Folder::new();
    folder.write("more.txt", "b@c");
    let words = format!("{DESIGN} {LEFT} --device uart --for 2ms -o out.png --json");
    let sent = "--send text=a@1@10us --send file=more.txt@20us --send uart:hex=0x64,65@30us";
    let report =
        folder.run(&format!("{words} {sent} --expect-state received=a@1b@cde")).exits(0).json();
    assert_eq!(
        (&report["picture"], &report["devices"][1]["picture"]),
        (&json!("out.png"), &json!(null))
    );
    for (wrong, message) in [
        ("--send text=a@5", "not a time"),
        ("--send hex=1G", "not a word"),
        ("--send bytes=1", "write text=TEXT@TIME"),
        ("--send left:text=a", "sends nothing"),
        ("--send other:text=a", "no device is called other"),
        ("--send file=none.txt", "none.txt"),
        ("--send file=out.png", "would overwrite"),
    ] {
        folder.run(&format!("{words} {wrong}")).refuses(message);
    }
}

#[test]
fn the_arcade_passes_its_own_test() {
    let folder = Folder::new();
    for name in
        ["arcade.v", "arcade_digits.v", "arcade_keys.v", "pinframe.toml", "fixtures/returned.png"]
    {
        folder.write(name, std::fs::read(format!("examples/arcade/{name}")).unwrap());
    }
    folder.run("test").exits(0).prints("\n1 passed\n");
}
