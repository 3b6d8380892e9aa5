//! The board tops for Vivado and Quartus. Neither tool is here, so Yosys synthesises for their FPGAs.

use std::collections::BTreeSet;

use super::pins;
use crate::boards::{FOLDER, VendorBoard};
use crate::files::{fresh_folder, read};
use crate::gates::Gates;
use crate::parallel::in_parallel;
use crate::{Result, ice40, yosys};

pub fn check() -> Result<String> {
    let boards = VendorBoard::all()?;
    if boards.is_empty() {
        return Err(format!("there is no .xdc or .tcl file in {FOLDER}"));
    }
    in_parallel(&boards, |board| {
        let (name, folder) =
            (&board.top.name, fresh_folder(&format!("vendors/{}", board.top.name))?);
        let json = format!("{folder}/netlist.json");
        let commands = format!(
            "{}\n{}\nhierarchy -purge_lib -top {name}\nwrite_json {json}",
            ice40::CHECKS,
            board.family.synthesis
        );
        yosys::run_script(&board.top, &commands, &folder)?;
        pins::check_board(name, &json)?;
        check_constraints(board, &Gates::read_top(&json)?.1)
    })?;
    Ok(format!("{} tops synthesise for the Artix-7 or Cyclone IV E, with sound pins", boards.len()))
}

/// Each bit of each port has a ball of its own.
fn check_constraints(board: &VendorBoard, gates: &Gates) -> Result<()> {
    let text = read(&board.constraints)?;
    let (mut balls, mut placed) = (BTreeSet::new(), Vec::new());
    for (_, rest) in text.lines().filter_map(|line| line.split_once(board.family.before_ball)) {
        let words: Vec<_> = rest.split_whitespace().collect();
        let [ball, .., port] = words[..] else { continue };
        if !balls.insert(ball) {
            return Err(format!("{} uses {ball} twice", board.constraints));
        }
        // Tcl has `[get_ports name]`, and puts a name with an index in braces.
        let port = port.split(['{', '}']).nth(1).unwrap_or(port.trim_end_matches(']'));
        placed.push(port.to_owned());
    }

    let mut ports = Vec::new();
    for (name, port) in &gates.ports {
        match port.bits.len() {
            1 => ports.push(name.clone()),
            bits => ports.extend((0..bits).map(|bit| format!("{name}[{bit}]"))),
        }
    }
    placed.sort();
    ports.sort();
    if placed != ports {
        return Err(format!("{} places {placed:?}, but the top has {ports:?}", board.constraints));
    }
    Ok(())
}
