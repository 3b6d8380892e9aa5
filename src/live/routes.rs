//! What the server answers.

use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use hyper::body::Bytes;
use hyper::header::{CONTENT_TYPE, HeaderValue};
use hyper::{Method, Response, StatusCode};
use serde_json::{Value, json};

use super::command::Request;
use super::exchange::{Exchange, PATIENCE};

macro_rules! page_files {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = &page_files!(
    "index.html" "style.css" "dom.js" "hold.js" "main.js" "panel.js" "ports.js" "report.js"
    "saving.js" "server.js"
);

pub(super) struct Routes {
    exchange: Arc<Exchange>,
    requests: Sender<Request>,
}

impl Routes {
    pub(super) fn new(exchange: Arc<Exchange>, requests: Sender<Request>) -> Self {
        Self { exchange, requests }
    }

    /// `path` is what follows the token. This may wait, for a new picture or for the player.
    pub(super) fn answer(
        &self,
        method: &Method,
        path: &str,
        query: &str,
        body: &[u8],
    ) -> Response<Bytes> {
        match (method, path) {
            (&Method::GET, "") => file("index.html"),
            (&Method::GET, "status") => self.status(),
            (&Method::GET, "picture") => self.picture(query),
            (&Method::GET, name) => file(name),
            (&Method::POST, "command") => self.command(body),
            _ => text(StatusCode::METHOD_NOT_ALLOWED, "only commands can be posted"),
        }
    }

    fn status(&self) -> Response<Bytes> {
        self.exchange.report_wanted.put(());
        let status = self.exchange.status.copy(PATIENCE, |_| true).unwrap_or_default();
        let report = self.exchange.report.copy(Duration::ZERO, |(run, _)| *run == status.run);
        let mut json = json!(*status);
        json["report"] = report.map_or(Value::Null, |(_, report)| report);
        typed("application/json", json.to_string())
    }

    /// The rows that have changed since the picture `after=NUMBER`, as RGB bytes. The header `picture`
    /// has the new number, the width, the height and the first row.
    fn picture(&self, query: &str) -> Response<Bytes> {
        let shown = query.strip_prefix("after=").and_then(|number| number.parse().ok());
        let shown = shown.unwrap_or(0);
        self.exchange.picture_wanted.put(());
        let Some(picture) = self.exchange.picture.copy(PATIENCE, |new| new.number > shown) else {
            return text(StatusCode::NO_CONTENT, "");
        };
        let (frame, rows) = (&picture.frame, picture.rows_since(shown));
        let about =
            format!("{} {} {} {}", picture.number, frame.width(), frame.height(), rows.start);
        let mut response = typed("application/octet-stream", frame.rows(rows).to_vec());
        response.headers_mut().insert("picture", about.parse().expect("digits and spaces"));
        response
    }

    fn command(&self, body: &[u8]) -> Response<Bytes> {
        let command = match serde_json::from_slice(body) {
            Ok(command) => command,
            Err(why) => return text(StatusCode::BAD_REQUEST, why.to_string()),
        };
        let (answer, answered) = mpsc::channel();
        // If the player has gone, so has `answer`.
        let _ = self.requests.send(Request { command, answer });
        match answered.recv() {
            Ok(Ok(answer)) => text(StatusCode::OK, answer),
            Ok(Err(why)) => text(StatusCode::UNPROCESSABLE_ENTITY, why.to_string()),
            Err(_) => text(StatusCode::SERVICE_UNAVAILABLE, "pinframe is ending"),
        }
    }
}

fn file(name: &str) -> Response<Bytes> {
    let Some((_, content)) = FILES.iter().find(|(its_name, _)| *its_name == name) else {
        return text(StatusCode::NOT_FOUND, "the page has no such file");
    };
    match name.rsplit('.').next() {
        Some("html") => typed("text/html; charset=utf-8", *content),
        Some("css") => typed("text/css; charset=utf-8", *content),
        _ => typed("text/javascript; charset=utf-8", *content),
    }
}

pub(super) fn text(status: StatusCode, text: impl Into<Bytes>) -> Response<Bytes> {
    let mut response = typed("text/plain; charset=utf-8", text);
    *response.status_mut() = status;
    response
}

fn typed(content_type: &'static str, body: impl Into<Bytes>) -> Response<Bytes> {
    let mut response = Response::new(body.into());
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(content_type));
    response
}
