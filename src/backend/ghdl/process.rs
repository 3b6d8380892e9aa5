//! A running simulation of GHDL's.
//!
//! Its waveform, or the driver's reports, come through its standard error. What the design prints goes to a file,
//! so that no text can be taken for a level.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{BufRead, BufReader, PipeWriter, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::library::{Library, not_found};
use super::wrapper;
use crate::{Error, Result, Time};

/// GHDL may compile the design before it starts, which gets this long.
const TIME_TO_START: Duration = Duration::from_secs(60);

const OPTIONS: [&str; 4] =
    ["--assert-level=error", "--ieee-asserts=disable", "--max-stack-alloc=0", "--unbuffered"];

/// Dropping it ends the simulation.
pub(super) struct Process {
    library: Library,
    child: Child,
    /// Whole lines, as many as have come.
    chunks: Receiver<String>,
    chunk: String,
    /// Where the next line starts in the chunk.
    cursor: usize,
    patience: Duration,
    is_stuck: bool,
    printed: BufReader<File>,
    /// Printed lines that are not due yet, since a testbench runs ahead of the bench.
    held_back: VecDeque<String>,
    /// GHDL's own errors, which come between the reports.
    errors: String,
}

/// Why a simulation is over.
pub(super) enum End {
    NothingLeft,
    Finished,
    Failed(String),
}

impl Process {
    /// Starts the wrapper. `patience` is how long it may stay silent. All its signals go into `dump`, as GHW.
    pub(super) fn start(
        library: Library,
        options: &[&str],
        patience: Duration,
        dump: Option<PipeWriter>,
    ) -> Result<Self> {
        let log = library.path("printed.txt");
        let written = File::create(&log).map_err(Error::io("write", &log))?;
        let printed = BufReader::new(File::open(&log).map_err(Error::io("read", &log))?);
        let mut command = library.simulation(wrapper::TOP);
        command.stdout(written);
        if let Some(pipe) = dump {
            command = with_third_stream(&command, &log, pipe);
            command.arg("--wave=/dev/fd/3");
        }
        command.args(OPTIONS).args(options).stdin(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().map_err(|why| not_found(&why))?;

        // A thread does the reading, so that waiting for a line can have a deadline.
        let (sender, chunks) = mpsc::sync_channel(4);
        let pipe = child.stderr.take().expect("it was piped");
        std::thread::spawn(move || forward(pipe, &sender));
        let (chunk, cursor, is_stuck, held_back, errors) = Default::default();
        Ok(Self {
            library,
            child,
            chunks,
            chunk,
            cursor,
            patience,
            is_stuck,
            printed,
            held_back,
            errors,
        })
    }

    /// If GHDL has ended, the next read finds out.
    pub(super) fn send(&mut self, line: &str) {
        if let Some(input) = &mut self.child.stdin {
            let _ = input.write_all(line.as_bytes());
        }
    }

    /// Lets GHDL come to its own end, so that its files are whole. The driver ends when its orders do.
    pub(super) fn run_out(&mut self) {
        self.child.stdin = None;
        while self.next_line().is_some() {}
    }

    /// `None` once GHDL has ended or is stuck.
    pub(super) fn next_line(&mut self) -> Option<&str> {
        if self.cursor >= self.chunk.len() {
            let has_started = !self.chunk.is_empty();
            let limit = if has_started { self.patience } else { self.patience.max(TIME_TO_START) };
            let next = self.chunks.recv_timeout(limit);
            if next == Err(RecvTimeoutError::Timeout) {
                self.is_stuck = true;
                let _ = self.child.kill();
            }
            (self.chunk, self.cursor) = (next.ok()?, 0);
        }
        let line = self.chunk[self.cursor..].split('\n').next()?;
        self.cursor += line.len() + 1;
        if line.contains(":error:") {
            self.errors.extend([line, "\n"]);
        }
        Some(line)
    }

    fn read_printed(&mut self) {
        let mut line = Vec::new();
        while self.printed.read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
            let text = self.library.with_users_names(&String::from_utf8_lossy(&line));
            match self.held_back.back_mut() {
                Some(unfinished) if !unfinished.ends_with('\n') => *unfinished += &text,
                _ => self.held_back.push_back(text),
            }
            line.clear();
        }
    }

    /// What the design has printed up to the time `now`. GHDL's last words are left for [`Self::end`].
    pub(super) fn take_printed(&mut self, now: Time) -> String {
        self.read_printed();
        let is_due = |line: &&String| {
            line.ends_with('\n') && !is_last_word(line) && time_in(line).is_none_or(|at| at <= now)
        };
        let due = self.held_back.iter().take_while(is_due).count();
        self.held_back.drain(..due).collect()
    }

    /// After the last line: how the simulation ended and, if GHDL says, when.
    pub(super) fn end(&mut self) -> (End, Option<Time>) {
        let status = self.child.wait();
        self.read_printed();
        let last_words: String =
            self.held_back.iter().skip_while(|it| !is_last_word(it)).cloned().collect();
        let at = last_words.lines().find_map(time_in);
        let end = if self.is_stuck {
            End::Failed(format!(
                "it has not let time pass for {:?}; look for a loop with no end or a process with no wait",
                self.patience
            ))
        } else if last_words.contains("--stop-delta") {
            End::Failed("its signals never settle; look for a combinational loop".to_owned())
        } else if !status.as_ref().is_ok_and(|status| status.success()) {
            End::Failed(failure(
                &(last_words + &self.library.with_users_names(&self.errors)),
                &status.map_or_else(|why| why.to_string(), |it| it.to_string()),
            ))
        } else if last_words.is_empty() {
            End::NothingLeft
        } else {
            End::Finished
        };
        (end, at)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// `command` with `log` as its output, and `pipe` as its descriptor 3. Without `unsafe`, only a shell can arrange that.
fn with_third_stream(command: &Command, log: &Path, pipe: PipeWriter) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", r#"exec "$@" 3>&1 >"$0""#]).arg(log);
    shell.arg(command.get_program()).args(command.get_args()).stdout(pipe);
    shell
}

fn forward(pipe: impl Read, sender: &mpsc::SyncSender<String>) {
    let mut reader = BufReader::with_capacity(1 << 16, pipe);
    while let Ok(arrived @ [_, ..]) = reader.fill_buf() {
        let mut bytes = arrived.to_vec();
        reader.consume(bytes.len());
        if !bytes.ends_with(b"\n") {
            let _ = reader.read_until(b'\n', &mut bytes);
        }
        if sender.send(String::from_utf8_lossy(&bytes).into_owned()).is_err() {
            return;
        }
    }
}

/// Whether GHDL prints this line as it ends a simulation.
fn is_last_word(line: &str) -> bool {
    let signs =
        [" error):", " failure):", ":error: ", "simulation finished @", "simulation stopped @"];
    signs.iter().any(|sign| line.contains(sign))
}

/// The time in such as `top.vhd:9:5:@12ns:(report note): ...` or `simulation finished @13ns`.
fn time_in(line: &str) -> Option<Time> {
    let (_, rest) = line.split_once(":@").or_else(|| line.split_once("ed @"))?;
    let time = rest.split(|c: char| !c.is_ascii_alphanumeric()).next()?;
    match time.strip_suffix("fs") {
        Some(count) => Some(Time::ps(count.parse::<u64>().ok()? / 1000)),
        None => time.parse().ok(),
    }
}

fn failure(last_words: &str, status: &str) -> String {
    if last_words.is_empty() {
        return format!("GHDL ended with {status}");
    }
    let adds_nothing =
        |line: &&str| line.starts_with("in process") || line.ends_with("simulation failed");
    let lines: Vec<_> = last_words.lines().filter(|line| !adds_nothing(line)).collect();
    let mut reason = if lines.is_empty() { last_words.to_owned() } else { lines.join("\n") };
    if last_words.contains(" failure):") {
        reason += "\nIf that is how the testbench ends, give a --for that is shorter, or call std.env.finish.";
    }
    reason
}
