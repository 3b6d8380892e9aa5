//! Icarus works out the same constants at a few rates, in case the gate has misread the Verilog.

use std::process::Command;

use super::RateCheck;
use super::count::Rates;
use super::instance::RtlModules;
use super::scope::Scope;
use crate::Result;
use crate::files::write;
use crate::tool::run;

/// The files that it writes start with `stem`.
pub fn compare(job: &RateCheck, library: &RtlModules, stem: &str) -> Result<()> {
    let [first, last] = job.hz;
    let mut rates = vec![first, (first * last).isqrt(), last];
    rates.dedup();

    let mut body = String::new();
    for hz in rates {
        let one_rate = Rates::new(hz.into(), hz.into());
        let Ok(scope) = job.elaborate(library, &one_rate) else {
            return Err(format!(
                "{} fails at CLK_HZ = {hz}, but not in its range",
                job.top.describe()
            ));
        };
        let settings = job.top.parameters.iter().map(|(name, value)| format!(".{name}({value})"));
        let clock = scope.get("CLK_HZ").map(|_| format!(".CLK_HZ({hz})"));
        let settings = settings.chain(clock).collect::<Vec<_>>().join(", ");
        let settings = if settings.is_empty() { settings } else { format!("#({settings})") };
        body += &format!("{} {settings} at_{hz} ();\n", job.top.module());
        body += &comparisons(&scope, &format!("at_{hz}"));
    }
    let (source, program) = (format!("{stem}.v"), format!("{stem}.vvp"));
    write(&source, &format!("module check;\n{body}initial $display(\"agreed\");\nendmodule\n"))?;

    let mut icarus = Command::new("iverilog");
    icarus.args(job.top.folders.iter().flat_map(|folder| ["-y", folder]));
    let complaint = format!("Icarus refuses {source}:");
    run(icarus.args(["-o", &program, &source]), &complaint)?;
    match run(Command::new("vvp").arg(&program), &complaint)?.as_str() {
        "agreed" => Ok(()),
        output => Err(format!("The gate and Icarus differ on {}:\n{output}", job.top.describe())),
    }
}

/// A line of Verilog for each constant that follows the clock, which prints it if it differs.
fn comparisons(scope: &Scope, path: &str) -> String {
    let own = scope.values.iter().filter(|(_, value)| value.follows_clock).map(|(name, value)| {
        let (name, number) = (format!("{path}.{name}"), value.count.as_fixed().unwrap_or_default());
        format!(
            "initial if ({name} !== {number}) $display(\"{name} is %0d, not {number}\", {name});\n"
        )
    });
    let inner =
        scope.children.iter().map(|(name, child)| comparisons(child, &format!("{path}.{name}")));
    own.chain(inner).collect()
}
