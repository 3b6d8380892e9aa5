//! The statements of a file of constraints, in each vendor's syntax.

use std::path::Path;

use crate::project::tcl::{self, TclCommand};

const PIN_KEYS: [&str; 3] = ["SITE", "PACKAGE_PIN", "LOC"];
/// A statement with one of these keys, or with a pin, can only be about a port.
const PAD_KEYS: [&str; 8] = [
    "IO_TYPE",
    "IOSTANDARD",
    "IO_STANDARD",
    "PULLMODE",
    "PULL_MODE",
    "PULLTYPE",
    "PULLUP",
    "WEAK_PULL_UP_RESISTOR",
];
/// Words that take no value. With the first two, the design need not have the port.
const FLAGS: [&str; 5] = ["-nowarn", "--warn-no-port", "PULLUP", "PULLDOWN", "KEEPER"];

#[derive(Clone, Default)]
pub(super) struct PinStatement {
    pub(super) line: usize,
    pub(super) command: String,
    /// It may hold wildcards, and is empty if the statement is about something else.
    pub(super) port: String,
    pub(super) pin: Option<String>,
    /// The keys are in capitals.
    pub(super) properties: Vec<(String, String)>,
    pub(super) needs_its_port: bool,
    pub(super) ignores_case: bool,
}

/// One for each port that a statement names.
pub(super) fn statements(file: &Path, text: &str) -> Vec<PinStatement> {
    let ending = file.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    // The other kinds split as Tcl does, once these are out of the way.
    let plain = |line: &str| {
        let code = line.split('#').next().and_then(|it| it.split("//").next()).unwrap_or_default();
        let end = if ending == "pcf" { "\n" } else { " \\\n" };
        code.replace(['=', '|'], " ").replace('<', "[").replace('>', "]").replace(", ", ",") + end
    };
    let commands = match &*ending {
        "pcf" | "lpf" | "cst" | "ucf" => tcl::commands(&String::from_iter(text.lines().map(plain))),
        _ => tcl::commands(text),
    };
    commands.iter().flat_map(of_command).collect()
}

fn of_command(command: &TclCommand) -> Vec<PinStatement> {
    let (ports, words) = ports_and_properties(command).unwrap_or_default();
    let mut statement = PinStatement {
        line: command.line,
        command: command.words[0].clone(),
        ignores_case: command.words[0].ends_with("_assignment"),
        ..PinStatement::default()
    };
    let mut words = words.into_iter().peekable();
    while let Some(key) = words.next() {
        let is_flag = FLAGS.contains(&&*key) && !command.is("set_property");
        let (key, value) = (key.to_ascii_uppercase(), words.next_if(|_| !is_flag));
        statement.needs_its_port |= PIN_KEYS.contains(&&*key) || PAD_KEYS.contains(&&*key);
        match PIN_KEYS.contains(&&*key) {
            true => statement.pin = value.map(|pin| pin.to_ascii_uppercase()),
            false => statement.properties.push((key, value.unwrap_or_default())),
        }
    }
    // Quartus names the pins of its own so: `~ALTERA_DCLK~`.
    statement.needs_its_port &=
        !ports.starts_with('~') && !command.words.iter().any(|it| FLAGS[..2].contains(&&**it));
    if ports.is_empty() {
        return vec![statement];
    }
    let ports = ports.split_whitespace().map(|port| port.replace(['\\', '{', '}'], ""));
    ports.flat_map(|port| with_other_half(PinStatement { port, ..statement.clone() })).collect()
}

/// The names, with spaces between, and then keys and values in turn.
fn ports_and_properties(command: &TclCommand) -> Option<(String, Vec<String>)> {
    let at = |pin: &String| vec![PIN_KEYS[0].to_owned(), pin.clone()];
    Some(match (&*command.words[0].to_ascii_lowercase(), &command.words[1..]) {
        ("set_io", words) => {
            let is_option = |at: usize| {
                words[at].starts_with('-') || at > 0 && words[at - 1].starts_with("-pullup")
            };
            let (options, plain): (Vec<_>, Vec<_>) =
                (0..words.len()).partition(|&at| is_option(at));
            let options = options.into_iter().map(|at| words[at].clone()).collect();
            (words[*plain.first()?].clone(), [at(&words[*plain.get(1)?]), options].concat())
        }
        ("locate" | "iobuf", [kind, port, rest @ ..])
            if ["comp", "port"].contains(&&*kind.to_ascii_lowercase()) =>
        {
            (port.clone(), rest.to_vec())
        }
        ("io_port" | "net", [port, rest @ ..]) => (port.clone(), rest.to_vec()),
        ("io_loc", [port, pin, ..]) => (port.clone(), at(pin)),
        ("set_property", [rest @ .., target]) if target.contains("get_ports") => {
            let names = tcl::words_of(target).into_iter().skip(1).filter(|it| !it.starts_with('-'));
            let pairs = command.after("-dict").first().map(|list| tcl::words_of(list));
            let pairs = pairs.unwrap_or_else(|| rest.to_vec());
            (Vec::from_iter(names).join(" "), pairs.into_iter().filter(|it| it != "list").collect())
        }
        ("set_location_assignment", words) => {
            let pin = words.iter().find(|it| it.to_ascii_uppercase().starts_with("PIN_"))?;
            (command.after("-to").first()?.clone(), at(pin))
        }
        ("set_instance_assignment", _) => {
            (command.after("-to").first()?.clone(), command.after("-name").get(..2)?.to_vec())
        }
        _ => return None,
    })
}

/// Gowin places both halves of a differential pair by the positive one: `IO_LOC "tmds_p" 71,70;`.
fn with_other_half(statement: PinStatement) -> Vec<PinStatement> {
    let Some((positive, negative)) = statement.pin.as_deref().and_then(|it| it.split_once(','))
    else {
        return vec![statement];
    };
    let on = |pin: &str| PinStatement { pin: Some(pin.to_owned()), ..statement.clone() };
    let other = statement.port.rsplit_once(['p', 'P']).map(|(start, end)| PinStatement {
        port: format!("{start}n{end}"),
        needs_its_port: false,
        ignores_case: true,
        ..on(negative)
    });
    [on(positive)].into_iter().chain(other).collect()
}
