//! The table of area and Fmax, and the check that the manual's copy of it has not drifted.

use crate::Result;
use crate::budgets::Budget;
use crate::files::{fresh_folder, read, write};
use crate::netlist::Routed;
use crate::tool::{program, run};

const PAGE: &str = "docs/checks.md";
const START: &str = "<!-- The gate checks and rewrites what follows. -->\n";
const END: &str = "<!-- The end of what the gate checks. -->";
/// Placement varies with the processor's arithmetic, and even with the names of nets.
const FMAX_TOLERANCE: f64 = 0.15;

/// As Markdown that also reads well in a terminal. Fmax is the last column.
pub fn table(designs: &[Routed], images: &[Routed]) -> Result<String> {
    let header = ["Design", "LUT4", "Flip-flops", "RAM blocks", "Clock, MHz", "Fmax, MHz"];
    let mut rows = vec![header.map(str::to_owned)];
    for design in designs {
        rows.push(row(design, Some(Budget::of(&design.name)?)));
    }
    rows.extend(images.iter().map(|image| row(image, None)));

    let widths: [_; 6] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    rows.insert(1, widths.map(|width| "-".repeat(width)));
    let line = |row: &[String; 6]| {
        let cells: String =
            row.iter().zip(widths).map(|(cell, width)| format!("| {cell:width$} ")).collect();
        cells + "|\n"
    };
    Ok(rows.iter().map(line).collect())
}

fn row(
    Routed { name, area, clock_hz, fmax_mhz, .. }: &Routed,
    budget: Option<Budget>,
) -> [String; 6] {
    let of = |taken: usize, limit: Option<usize>| match limit {
        Some(limit @ 1..) => format!("{taken} of {limit}"),
        _ => taken.to_string(),
    };
    [
        name.clone(),
        of(area.luts, budget.map(|budget| budget.luts)),
        of(area.flip_flops, budget.and_then(|budget| budget.flip_flops)),
        of(area.ram_blocks, budget.map(|budget| budget.ram_blocks)),
        (*clock_hz as f64 / 1e6).to_string(),
        fmax_mhz.floor().to_string(),
    ]
}

pub fn check(table: &str) -> Result<String> {
    let page = read(PAGE)?;
    let parts =
        page.split_once(START).and_then(|(before, rest)| Some((before, rest.split_once(END)?)));
    let (before, (documented, after)) =
        parts.ok_or_else(|| format!("{PAGE} lacks the lines\n{START}{END}"))?;
    let tools = format!(
        "Measured with Yosys {} and nextpnr {}.",
        version("yosys")?,
        version("nextpnr-ice40")?
    );
    let measured = format!("{tools}\n\n{table}\n");
    let current = format!("{}/checks.md", fresh_folder("figures")?);
    write(&current, &format!("{before}{START}{measured}{END}{after}"))?;

    if documented.starts_with("Measured with") && !documented.starts_with(&tools) {
        return Ok(format!(
            "not compared, because {PAGE} names other tool versions; yours are in {current}"
        ));
    }
    let mut pairs = documented.lines().zip(measured.lines());
    if documented.lines().count() == measured.lines().count()
        && pairs.all(|(old, new)| agree(old, new))
    {
        return Ok(format!("{PAGE} gives the figures below"));
    }
    Err(format!(
        "{PAGE} is out of date. The figures now are:\n\n{table}\nIf they are as they should be: cp {current} {PAGE}"
    ))
}

fn agree(documented: &str, measured: &str) -> bool {
    fn parts(line: &str) -> Option<(&str, f64)> {
        let (area, fmax) = line.strip_suffix('|')?.rsplit_once('|')?;
        Some((area, fmax.trim().parse().ok()?))
    }
    match (parts(documented), parts(measured)) {
        (Some((old_area, old_fmax)), Some((area, fmax))) => {
            old_area == area && (old_fmax / fmax - 1.0).abs() <= FMAX_TOLERANCE
        }
        _ => documented == measured,
    }
}

/// The first word that starts with a digit, without Debian's revision.
fn version(tool: &str) -> Result<String> {
    let output = run(program(tool)?.arg("-V"), &format!("{tool} does not give its version:"))?;
    let number =
        output.split([' ', '-', ')']).find(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    Ok(number.unwrap_or("of unknown version").to_owned())
}
