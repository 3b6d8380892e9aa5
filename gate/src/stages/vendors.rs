//! The board tops for Vivado and Quartus. Neither tool is here, so Yosys synthesises for their FPGAs.

use super::pins;
use crate::boards::{FOLDER, VendorBoard};
use crate::files::fresh_folder;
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
        pins::check_constraints(&board.constraints, &json)
    })?;
    Ok(format!("{} tops synthesise for the Artix-7 or Cyclone IV E, with sound pins", boards.len()))
}
