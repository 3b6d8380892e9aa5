//! What the server answers.

use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, RawQuery, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use serde_json::{Value, json};

use super::command::{Order, PageAnswer};
use super::exchange::{Exchange, PATIENCE, Picture};
use crate::Error;

macro_rules! page_files {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = &page_files!(
    "index.html" "style.css" "dom.js" "hold.js" "hosts.js" "inputs.js" "main.js" "panel.js" "ports.js" "report.js"
    "inspecting.js" "saving.js" "server.js"
);

/// No command is anywhere near this long.
const LONGEST_BODY: usize = 64 * 1024;

/// Its paths are what follows the token.
pub(super) fn routes(exchange: Arc<Exchange>, orders: Sender<Order>) -> Router {
    Router::new()
        .route("/", get(async || file("index.html")))
        .route("/{name}", get(async |Path(name): Path<String>| file(&name)))
        .route("/status", get(|State(exchange)| waiting(|| status(exchange))))
        .route("/picture", get(|State(exchange), query| waiting(|| picture(exchange, query))))
        .route("/command", post(|body| waiting(|| command(orders, body))))
        .layer(DefaultBodyLimit::max(LONGEST_BODY))
        .with_state(exchange)
}

/// For an answer that may wait, for a new picture or for the conductor.
async fn waiting(answer: impl FnOnce() -> Response + Send + 'static) -> Response {
    let answered = tokio::task::spawn_blocking(answer).await;
    answered.map_err(|why| (StatusCode::INTERNAL_SERVER_ERROR, why.to_string())).into_response()
}

fn status(exchange: Arc<Exchange>) -> Response {
    exchange.report_wanted.put(());
    let status = exchange.status.copy(PATIENCE, |_| true).unwrap_or_default();
    let reports = exchange.reports.copy(Duration::ZERO, |(run, _)| *run == status.run);
    let mut json = json!(*status);
    json["reports"] = reports.map_or(Value::Null, |(_, reports)| reports);
    ([(header::CONTENT_TYPE, "application/json")], json.to_string()).into_response()
}

/// `after=NUMBER,NUMBER` has the picture that the page shows of each display. The answer is the rows that have changed
/// on one of them, as RGB bytes. The header `picture` has the new number, the width, the height, the first row and the display.
fn picture(exchange: Arc<Exchange>, RawQuery(query): RawQuery) -> Response {
    let numbers =
        query.as_deref().and_then(|query| query.strip_prefix("after=")).unwrap_or_default();
    let shown = |display: usize| {
        numbers.split(',').nth(display).and_then(|it| it.parse().ok()).unwrap_or(0)
    };
    let oldest_unseen = |pictures: &[Arc<Picture>]| {
        let unseen =
            (0..pictures.len()).filter(|&display| pictures[display].number > shown(display));
        unseen.min_by_key(|&display| pictures[display].number)
    };
    exchange.picture_wanted.put(());
    let pictures =
        exchange.pictures.copy(PATIENCE, |it| oldest_unseen(it).is_some()).unwrap_or_default();
    let Some(display) = oldest_unseen(&pictures) else {
        return StatusCode::NO_CONTENT.into_response();
    };
    let Picture { number, frame, .. } = &*pictures[display];
    let rows = pictures[display].rows_since(shown(display));
    let about = format!("{number} {} {} {} {display}", frame.width(), frame.height(), rows.start);
    ([("picture", about)], frame.rows(rows).to_vec()).into_response()
}

fn command(orders: Sender<Order>, body: Bytes) -> Response {
    let command = match serde_json::from_slice(&body) {
        Ok(command) => command,
        Err(why) => return (StatusCode::BAD_REQUEST, why.to_string()).into_response(),
    };
    let (answer, answered) = mpsc::channel();
    // If the conductor has gone, so has `answer`.
    let _ = orders.send(Order { command, answer });
    let refusal = |why: Error| (StatusCode::UNPROCESSABLE_ENTITY, why.to_string());
    match answered.recv() {
        Ok(Ok(PageAnswer::Text(text))) => text.into_response(),
        Ok(Ok(PageAnswer::Trace(order))) => order.make().map_err(refusal).into_response(),
        Ok(Err(why)) => refusal(why).into_response(),
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, "pinframe is ending").into_response(),
    }
}

fn file(name: &str) -> Response {
    let Some((_, content)) = FILES.iter().find(|(its_name, _)| *its_name == name) else {
        return (StatusCode::NOT_FOUND, "the page has no such file").into_response();
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    };
    ([(header::CONTENT_TYPE, kind)], *content).into_response()
}
