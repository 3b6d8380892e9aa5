//! A running `pinframe --live`, asked as its page would ask. The benchmarks use this too.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use ureq::Agent;

/// Only a hang takes this long.
pub const PATIENCE: Duration = Duration::from_secs(200);

/// An HTTP client that goes straight to the address, and takes any status as an answer.
pub fn agent() -> Agent {
    let config = Agent::config_builder().proxy(None).http_status_as_error(false);
    config.timeout_global(Some(PATIENCE)).build().into()
}

/// Asks again and again until there is an answer. `Err` describes what there is instead.
#[track_caller]
pub fn eventually<T>(mut ask: impl FnMut() -> Result<T, String>) -> T {
    let began = Instant::now();
    loop {
        match ask() {
            Ok(answer) => return answer,
            Err(instead) => assert!(began.elapsed() < PATIENCE, "waited in vain: {instead}"),
        }
        std::thread::sleep(Duration::from_millis(50));
    }
}

pub struct Live {
    process: Child,
    pub url: String,
    pub agent: Agent,
}

impl Live {
    /// `command` is `pinframe` with all its arguments but `--live`.
    pub fn start(command: &mut Command) -> Self {
        command.arg("--live").stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().unwrap();
        let first_line = BufReader::new(process.stdout.take().unwrap()).lines().next();
        let url = first_line.and_then(Result::ok).unwrap_or_default();
        let live = Self { process, url, agent: agent() };
        assert!(live.url.starts_with("http://127.0.0.1:"), "{command:?} gave no address");
        live
    }

    pub fn status(&self) -> Value {
        let mut response = self.agent.get(format!("{}status", self.url)).call().unwrap();
        serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap()
    }

    /// The first status that `suits`.
    #[track_caller]
    pub fn wait_for(&self, suits: impl Fn(&Value) -> bool) -> Value {
        eventually(|| match self.status() {
            status if suits(&status) => Ok(status),
            other => Err(other.to_string()),
        })
    }

    pub fn time_ns(&self) -> u64 {
        self.status()["time_ns"].as_u64().unwrap()
    }

    /// The answer, or the refusal.
    pub fn ask(&self, command: Value) -> Result<String, String> {
        self.download(command).map(|bytes| String::from_utf8(bytes).unwrap())
    }

    /// As [`Self::ask`], for an answer that is no text.
    pub fn download(&self, command: Value) -> Result<Vec<u8>, String> {
        let request = self.agent.post(format!("{}command", self.url));
        let mut response = request.send(command.to_string()).unwrap();
        let bytes = response.body_mut().read_to_vec().unwrap();
        if response.status().is_success() {
            Ok(bytes)
        } else {
            Err(String::from_utf8(bytes).unwrap())
        }
    }

    /// Saves the present run as the test `name`.
    pub fn save(&self, name: &str) -> Result<String, String> {
        self.ask(serde_json::json!({ "do": "save", "name": name, "run": self.status()["run"] }))
    }

    /// Sends it the signal with this name.
    pub fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.process.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// Fetches the picture that follows the one with the number `shown`, and returns its number.
    pub fn next_picture(&self, shown: u64) -> Option<u64> {
        let url = format!("{}picture?after={shown}", self.url);
        let mut response = self.agent.get(url).call().unwrap();
        std::io::copy(&mut response.body_mut().as_reader(), &mut std::io::sink()).unwrap();
        response.headers().get("picture")?.to_str().ok()?.split(' ').next()?.parse().ok()
    }

    /// Presses Ctrl-C.
    pub fn interrupt(mut self) -> ExitStatus {
        self.signal("INT");
        eventually(|| self.process.try_wait().unwrap().ok_or("it runs on".to_owned()))
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
