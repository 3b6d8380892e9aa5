//! Runs a job as a process of its own, so that a design that crashes or prints disturbs no other.

use std::collections::VecDeque;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::{env, fs};

use super::job::{Breakdown, BreakdownKind, JOB_COMMAND, Reply, TestJob};
use crate::backend::verilator::toolchain::CACHE_VARIABLE;
use crate::{Error, Result};

/// So many bytes are kept of the start of what a job prints, and as many of its end.
const KEPT: usize = 32 * 1024;

pub(super) struct Launcher {
    program: PathBuf,
    cache: Option<PathBuf>,
}

impl Launcher {
    /// Must be made before the current folder changes.
    pub(super) fn new() -> Result<Self> {
        let program = env::current_exe().map_err(Error::io("find", Path::new("pinframe")))?;
        let cache = env::var_os(CACHE_VARIABLE).and_then(|path| std::path::absolute(path).ok());
        Ok(Self { program, cache })
    }

    /// The reply, and what was printed.
    pub(super) fn run(&self, job: &TestJob) -> (Reply, String) {
        let (status, printed) = match self.wait_for(job) {
            Ok(ended) => ended,
            Err(why) => return (Err(Error::io("run", &self.program)(why).into()), String::new()),
        };
        let reply = fs::read(job.reply_file()).ok().filter(|_| status.success());
        let _ = fs::remove_file(job.reply_file());
        let reply =
            reply.and_then(|json| serde_json::from_slice(&json).ok()).unwrap_or_else(|| {
                let last_words = printed.lines().last().unwrap_or_default();
                let message = format!("the run ended with no report ({status})\n{last_words}");
                Err(Breakdown { kind: BreakdownKind::Crash, message, trace: None })
            });
        (reply, printed)
    }

    fn wait_for(&self, job: &TestJob) -> io::Result<(ExitStatus, String)> {
        let mut request = tempfile::tempfile()?;
        serde_json::to_writer(io::BufWriter::new(&request), job)?;
        request.rewind()?;
        let (printed, outlet) = io::pipe()?;
        let mut child = Command::new(&self.program)
            .arg(JOB_COMMAND)
            .envs(self.cache.iter().map(|path| (CACHE_VARIABLE, path)))
            .stdin(request)
            .stdout(outlet.try_clone()?)
            .stderr(outlet)
            .spawn()?;
        let printed = head_and_tail(printed);
        Ok((child.wait()?, printed?))
    }
}

fn head_and_tail(mut stream: impl Read) -> io::Result<String> {
    let (mut text, mut tail, mut left_out) = (Vec::new(), VecDeque::new(), 0);
    stream.by_ref().take(KEPT as u64).read_to_end(&mut text)?;
    while io::copy(&mut stream.by_ref().take(KEPT as u64), &mut tail)? > 0 {
        left_out += tail.drain(..tail.len().saturating_sub(KEPT)).len();
    }
    if left_out > 0 {
        text.extend(format!("\n[{left_out} bytes are left out]\n").bytes());
    }
    text.extend(tail);
    Ok(String::from_utf8_lossy(&text).into_owned())
}
