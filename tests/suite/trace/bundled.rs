//! A bundled design is traced from the Verilog that the program carries.

use pinframe::Time;

use super::Trace;
use crate::cli::Folder;

#[test]
fn render_is_traced_with_its_random_start_and_the_chips_answers() {
    let folder = Folder::new();
    let render = "render led-and-key --for 40ms --press 3@0ms..40ms --seed 5 --json";
    let plain = folder.run(render).exits(0).json();
    let traced = folder.run(&format!("{render} --trace a.fst --trace-span 39ms..")).exits(0).json();
    // A trace that strayed from the run would add a note.
    assert_eq!(plain["findings"], traced["findings"]);
    let trace = Trace::open(folder.path("a.fst"));
    let read_back = trace.names().into_iter().filter(|name| name.ends_with("keys"));
    assert!(
        Vec::from_iter(read_back.map(|name| trace.number(&name, Time::MAX)))
            .iter()
            .any(|&keys| keys != 0)
    );
    folder.run("render --trace a.fst").refuses("for one design");
}
