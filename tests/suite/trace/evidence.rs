//! The trace that a failed test leaves, and the manual's example.

use std::fs;

use pinframe::Time;

use super::Trace;
use crate::cli::Folder;

const TRACE: &str = "pinframe-results/counts-to-eight/trace.fst";

fn example() -> (Folder, String, String) {
    let read = |name| fs::read_to_string(format!("examples/wrong-digit/{name}")).unwrap();
    let (folder, design, tests) = (Folder::new(), read("digits.v"), read("pinframe.toml"));
    folder.write("digits.v", &design).write("pinframe.toml", &tests);
    (folder, design, tests)
}

#[test]
fn a_failed_test_leaves_a_short_trace_and_a_passing_one_none() {
    let (folder, _, tests) = example();
    folder.run("test").exits(1).prints(&format!("trace: {TRACE}"));
    // The wrong digit is written at 96.5 us, long before the test looks at it.
    assert_eq!(Trace::open(folder.path(TRACE)).span(), [Time::ZERO, Time::us(196)]);

    folder.write("pinframe.toml", tests.replace("12345678", "12345670"));
    folder.run("test").exits(0);
    assert!(!folder.path(TRACE).exists());
}

#[test]
fn a_test_can_ask_for_a_trace_of_its_own() {
    let (folder, _, tests) = example();
    folder.write("pinframe.toml", tests + "trace = 'own.vcd'\ntrace-span = '2ms..3ms'\n");
    folder.run("test").exits(1).prints("trace: own.vcd");
    assert_eq!(Trace::open(folder.path("own.vcd")).span(), [Time::ms(2), Time::ms(3)]);
    assert!(!folder.path(TRACE).exists());
}

#[test]
fn a_design_that_stops_its_test_leaves_its_last_moments() {
    let folder = Folder::new();
    let test = "[[test]]\nname = 'a'\nfiles = 'tests/suite/trace/kinds.sv'\nfor = '9ms'\n\
        clock = ['clk=1MHz', 'slow=1kHz']\nset = 'fail=1@3ms'\nexpect-port = 'count=9000'\n";
    folder
        .write("pinframe.toml", test)
        .run("test")
        .exits(2)
        .prints("trace: pinframe-results/a/trace.fst");
    let span = Trace::open(folder.path("pinframe-results/a/trace.fst")).span();
    assert_eq!(span, [Time::ns(2_000_500), Time::ns(3_000_500)]);
}

#[test]
fn the_manuals_example_leads_to_the_faulty_line() {
    let (folder, design, _) = example();
    let page = fs::read_to_string("docs/tracing.md").unwrap();
    let blocks =
        Vec::from_iter(page.split("```text\n").skip(1).filter_map(|it| it.split("\n```").next()));
    let (command, message) =
        (blocks[0].strip_prefix("pinframe ").unwrap(), blocks[1].replace('\n', " "));
    folder.run(command).exits(1).prints(&message);

    folder.run(&format!("{command} {}", message.split_once(", add ").unwrap().1)).exits(1);
    let written = message.split_once("written at ").unwrap().1.split_once(" by").unwrap().0;
    let (trace, at) = (Trace::open(folder.path("trace.fst")), written.parse().unwrap());
    let command = trace.text("pinframe.max7219.command", at);
    assert!(page.contains(&format!("| `pinframe.max7219.command` | `{command}` |")));
    for (name, digits) in [("digits.word", 4), ("digits.digit", 1), ("digits.shifted", 8)] {
        assert!(
            page.contains(&format!("| `{name}` | `{:0digits$X}` |", trace.number(name, at))),
            "{name}"
        );
    }

    let faulty = "wire [ 2:0] digit = shifted;";
    assert!(page.contains(faulty));
    folder.write("digits.v", design.replace(faulty, &faulty.replace('2', "3")));
    folder.run("test").exits(0);
}
