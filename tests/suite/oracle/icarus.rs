//! Runs Icarus Verilog.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use pinframe::Time;

/// Each signal's bits, from each time on at which they change.
pub type Waves = BTreeMap<String, Vec<(Time, String)>>;

/// Runs the `files` of `folder` with the module `top`, and returns what the `signals` in it do until `end`.
pub fn waves(folder: &Path, files: &[&str], top: &str, signals: &[String], end: Time) -> Waves {
    let print = |name: &String| {
        let line = format!("$strobe(\"wave {name} %0d %b\", $time, {top}.{name});");
        format!("initial {line}\nalways @({top}.{name}) {line}\n")
    };
    let prints: String = signals.iter().map(print).collect();
    let recorder = format!(
        "`timescale 1ps / 1ps\nmodule recorder;\n{prints}initial #(64'd{}) $finish;\nendmodule\n",
        end.as_ps()
    );
    let scratch = tempfile::tempdir().unwrap();
    let [recorder_path, program] = ["recorder.v", "run.vvp"].map(|name| scratch.path().join(name));
    std::fs::write(&recorder_path, recorder).unwrap();
    let mut compile = Command::new("iverilog");
    compile
        .args(["-g2012", "-s", top, "-s", "recorder", "-o"])
        .arg(&program)
        .args(files)
        .arg(recorder_path);
    output_of(compile.current_dir(folder));

    let mut waves = Waves::new();
    for line in output_of(Command::new("vvp").arg("-n").arg(program).current_dir(folder)).lines() {
        if let ["wave", name, time, bits] = line.split(' ').collect::<Vec<_>>()[..] {
            let wave = waves.entry(name.to_owned()).or_default();
            if wave.last().is_none_or(|(_, last)| last != bits) {
                wave.push((Time::ps(time.parse().unwrap()), bits.to_owned()));
            }
        }
    }
    assert_eq!(waves.len(), signals.len(), "Icarus Verilog has shown only {:?}", waves.keys());
    waves
}

fn output_of(command: &mut Command) -> String {
    let output =
        command.output().expect("the oracle needs Icarus Verilog: sudo apt-get install iverilog");
    assert!(output.status.success(), "{command:?}:\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
