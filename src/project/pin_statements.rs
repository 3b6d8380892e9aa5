//! The statements of a file of constraints, in each vendor's syntax.

use std::path::Path;

use super::folder::has_ending;
use super::tcl::{self, TclCommand};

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
/// In an `.lpf`, a `.cst` or a `.ucf`, a statement can go on over several lines, but not into one that starts so.
const FIRST_WORDS: [&str; 7] =
    ["LOCATE", "IOBUF", "FREQUENCY", "IO_LOC", "IO_PORT", "NET", "TIMESPEC"];

#[derive(Clone, Default)]
pub(crate) struct PinStatement {
    pub(crate) line: usize,
    pub(crate) command: String,
    /// It may hold wildcards, and is empty if the statement is about something else.
    pub(crate) port: String,
    /// In capitals, and without Quartus's `PIN_`.
    pub(crate) pin: Option<String>,
    /// The keys are in capitals.
    pub(crate) properties: Vec<(String, String)>,
    pub(crate) needs_its_port: bool,
    pub(crate) ignores_case: bool,
}

/// One for each port that a statement of `file` names.
pub(crate) fn statements(file: &Path, text: &str) -> Vec<PinStatement> {
    commands(file, text).iter().flat_map(of_command).collect()
}

/// The kinds that are not Tcl split as it does, once their own marks are out of the way.
pub(super) fn commands(file: &Path, text: &str) -> Vec<TclCommand> {
    if !has_ending(file, &["pcf", "lpf", "cst", "ucf"]) {
        return tcl::commands(text);
    }
    let mut plain = String::new();
    for (index, line) in text.lines().enumerate() {
        let code = line.split('#').next().and_then(|it| it.split("//").next()).unwrap_or_default();
        let first_word = code.split_whitespace().next().unwrap_or_default().to_ascii_uppercase();
        let is_new = has_ending(file, &["pcf"]) || FIRST_WORDS.contains(&&*first_word);
        if index > 0 {
            plain += if is_new { "\n" } else { " \\\n" };
        }
        plain +=
            &code.replace(['=', '|'], " ").replace('<', "[").replace('>', "]").replace(", ", ",");
    }
    tcl::commands(&plain)
}

pub(super) fn of_command(command: &TclCommand) -> Vec<PinStatement> {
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
        // What comes before a pin need not be a pair, as in `PERIOD = 20 ns | LOC = B8`.
        let is_value = |word: &String| !is_flag && !PIN_KEYS.contains(&&*word.to_ascii_uppercase());
        let (key, value) = (key.to_ascii_uppercase(), words.next_if(is_value));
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
    let at = |pin: &str| vec![PIN_KEYS[0].to_owned(), pin.to_owned()];
    Some(match (&*command.words[0].to_ascii_lowercase(), &command.words[1..]) {
        ("set_io", words) => {
            let takes_a_value = |word: &str| word.starts_with('-') && !FLAGS.contains(&word);
            let is_option =
                |at: usize| words[at].starts_with('-') || at > 0 && takes_a_value(&words[at - 1]);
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
            (command.after("-to").first()?.clone(), at(&pin["PIN_".len()..]))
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
