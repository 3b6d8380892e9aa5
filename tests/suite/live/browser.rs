//! Headless Chromium, driven through chromedriver.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::{env, fs, thread};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::client::{agent, eventually};

const ARGUMENTS: [&str; 6] = [
    "--headless=new",
    // The sandbox cannot start as root, which CI often is. Only our own page is opened.
    "--no-sandbox",
    "--disable-dev-shm-usage",
    "--window-size=1280,800",
    // The page must need no network.
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

pub struct Browser {
    driver: Child,
    session: String,
}

impl Browser {
    /// Downloads go to the folder `downloads`.
    pub fn open(url: &str, downloads: &Path) -> Self {
        let mut command = Command::new("chromedriver");
        command.arg("--port=0").stdout(Stdio::piped());
        let mut driver = command.spawn().expect("chromedriver is on PATH");
        let mut lines = BufReader::new(driver.stdout.take().unwrap()).lines().map_while(Result::ok);
        let port = lines.find_map(|line| {
            line.split_once("successfully on port ")?.1.trim_end_matches('.').parse::<u16>().ok()
        });
        thread::spawn(move || lines.for_each(drop));
        let mut browser = Self { driver, session: String::new() };
        browser.session = format!("http://127.0.0.1:{}/session", port.unwrap());

        let mut options = json!({
            "args": ARGUMENTS,
            "prefs": { "download.default_directory": downloads },
        });
        // Under any other name, chromedriver finds it by itself.
        let path = env::var_os("PATH").unwrap();
        let mut programs = env::split_paths(&path).map(|folder| folder.join("chromium"));
        if let Some(program) = programs.find(|program| program.is_file()) {
            options["binary"] = json!(program);
        }
        let wanted =
            json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": options } } });
        let started = browser.post("", wanted).unwrap();
        browser.session += &format!("/{}", started["sessionId"].as_str().unwrap());
        browser.post("/url", json!({ "url": url })).unwrap();
        browser
    }

    fn post(&self, path: &str, body: Value) -> Result<Value, String> {
        let request = agent().post(format!("{}{path}", self.session));
        let mut response = request.send(body.to_string()).unwrap();
        let text = response.body_mut().read_to_string().unwrap();
        let value = serde_json::from_str::<Value>(&text).unwrap()["value"].take();
        if response.status().is_success() { Ok(value) } else { Err(value["message"].to_string()) }
    }

    /// The value of a JavaScript expression, in which `$` finds an element.
    pub fn evaluate(&self, expression: &str) -> Value {
        let script = format!("const $ = (css) => document.querySelector(css); return {expression}");
        self.post("/execute/sync", json!({ "script": script, "args": [] })).unwrap()
    }

    #[track_caller]
    pub fn wait_until(&self, expression: &str) {
        eventually(|| match self.evaluate(expression) {
            Value::Bool(true) => Ok(()),
            _ => Err(format!("{expression}, on {}", self.evaluate("document.body.innerText"))),
        });
    }

    #[track_caller]
    pub fn wait_for_text(&self, selector: &str, text: &str) {
        let (selector, text) = (json!(selector), json!(text));
        self.wait_until(&format!("$({selector})?.textContent.includes({text})"));
    }

    fn element(&self, selector: &str) -> Result<Value, String> {
        self.post("/element", json!({ "using": "css selector", "value": selector }))
    }

    fn act_on(&self, selector: &str, action: &str, body: Value) {
        eventually(|| {
            let element = self.element(selector)?;
            let id = element.as_object().and_then(|it| it.values().next()?.as_str()).unwrap();
            self.post(&format!("/element/{id}/{action}"), body.clone())
        });
    }

    /// Clicks with the mouse, once the element is there and enabled.
    pub fn click(&self, selector: &str) {
        self.act_on(&format!("{selector}:enabled"), "click", json!({}));
    }

    /// Replaces a field's text, and presses Enter.
    pub fn enter(&self, selector: &str, text: &str) {
        let (control, release, enter) = ('\u{E009}', '\u{E000}', '\u{E007}');
        self.act_on(
            selector,
            "value",
            json!({ "text": format!("{control}a{release}{text}{enter}") }),
        );
    }

    /// Presses or releases a key of the keyboard.
    pub fn key(&self, key: char, down: bool) {
        let action = json!({ "type": if down { "keyDown" } else { "keyUp" }, "value": key });
        let keyboard = json!({ "type": "key", "id": "keyboard", "actions": [action] });
        self.post("/actions", json!({ "actions": [keyboard] })).unwrap();
    }

    /// Presses and releases each of `keys`.
    pub fn type_keys(&self, keys: &str) {
        keys.chars().for_each(|key| [true, false].into_iter().for_each(|down| self.key(key, down)));
    }

    /// Presses the mouse's button on an element, or releases it.
    pub fn mouse(&self, selector: &str, down: bool) {
        let origin = eventually(|| self.element(selector));
        let actions = [
            json!({ "type": "pointerMove", "origin": origin, "x": 0, "y": 0 }),
            json!({ "type": if down { "pointerDown" } else { "pointerUp" }, "button": 0 }),
        ];
        let mouse = json!({ "type": "pointer", "id": "mouse", "actions": actions });
        self.post("/actions", json!({ "actions": [mouse] })).unwrap();
    }

    pub fn reload(&self) {
        self.post("/refresh", json!({})).unwrap();
    }

    /// A display's picture as the page has it.
    pub fn panel(&self, display: usize) -> image::RgbImage {
        let url =
            self.evaluate(&format!("document.querySelectorAll('canvas')[{display}].toDataURL()"));
        let png = BASE64_STANDARD.decode(url.as_str().unwrap().split_once(',').unwrap().1);
        image::load_from_memory(&png.unwrap()).unwrap().into_rgb8()
    }

    /// Keeps a picture of the page, as `target/tmp/live/NAME.png`.
    pub fn screenshot(&self, name: &str) {
        let command = json!({ "cmd": "Page.captureScreenshot", "params": {} });
        let shot = self.post("/goog/cdp/execute", command).unwrap();
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("live");
        fs::create_dir_all(&folder).unwrap();
        let png = BASE64_STANDARD.decode(shot["data"].as_str().unwrap()).unwrap();
        fs::write(folder.join(format!("{name}.png")), png).unwrap();
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = agent().delete(&self.session).call();
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}
