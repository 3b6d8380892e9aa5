//! The HTTP server. It listens on loopback, and answers only its own page.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode};
use hyper_util::rt::TokioIo;

use super::routes::{Routes, text};

/// No command is anywhere near this long.
const LONGEST_BODY: usize = 64 * 1024;
/// How many requests are answered at once. A tab makes three.
const WORKERS: usize = 32;
const CONTENT_POLICY: &str = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

struct Site {
    routes: Routes,
    /// `/TOKEN/`, which every path begins with.
    root: String,
    port: u16,
}

/// Serves `routes` on a free port for as long as the process lives. Returns the page's address.
pub(super) fn start(routes: Routes) -> io::Result<String> {
    let mut token = [0; 16];
    getrandom::fill(&mut token).map_err(|why| io::Error::other(why.to_string()))?;
    let root = format!("/{:032x}/", u128::from_le_bytes(token));

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let address = listener.local_addr()?;
    let url = format!("http://{address}{root}");
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_io()
        .max_blocking_threads(WORKERS)
        .build()?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
    let site = Arc::new(Site { routes, root, port: address.port() });
    std::thread::spawn(move || runtime.block_on(accept(listener, site)));
    Ok(url)
}

async fn accept(listener: tokio::net::TcpListener, site: Arc<Site>) {
    loop {
        // A connection that fails concerns only its own tab.
        let Ok((stream, _)) = listener.accept().await else {
            tokio::task::yield_now().await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let site = site.clone();
        let service = service_fn(move |request| respond(site.clone(), request));
        tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
    }
}

async fn respond(
    site: Arc<Site>,
    request: Request<Incoming>,
) -> Result<Response<Full<Bytes>>, Infallible> {
    let mut response = answer(site, request).await;
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, CONTENT_POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    Ok(response.map(Full::new))
}

async fn answer(site: Arc<Site>, request: Request<Incoming>) -> Response<Bytes> {
    if !site.is_own(&request) {
        return text(
            StatusCode::FORBIDDEN,
            "open the address that pinframe printed, token and all",
        );
    }
    let (head, body) = request.into_parts();
    let Ok(body) = Limited::new(body, LONGEST_BODY).collect().await else {
        return text(StatusCode::PAYLOAD_TOO_LARGE, "the request is too long");
    };
    let work = move || {
        let (path, query) =
            (&head.uri.path()[site.root.len()..], head.uri.query().unwrap_or_default());
        site.routes.answer(&head.method, path, query, &body.to_bytes())
    };
    let answered = tokio::task::spawn_blocking(work).await;
    answered.unwrap_or_else(|why| text(StatusCode::INTERNAL_SERVER_ERROR, why.to_string()))
}

impl Site {
    /// Any web site can make a browser send requests here, but not with this token, host and origin.
    fn is_own(&self, request: &Request<Incoming>) -> bool {
        let is_here = |value: &HeaderValue, scheme: &str| {
            ["127.0.0.1", "localhost"]
                .iter()
                .any(|host| *value == format!("{scheme}{host}:{}", self.port))
        };
        let headers = request.headers();
        headers.contains_key(header::HOST)
            && headers.get_all(header::HOST).iter().all(|host| is_here(host, ""))
            && headers.get_all(header::ORIGIN).iter().all(|origin| is_here(origin, "http://"))
            && begins_with_secret(request.uri().path(), &self.root)
    }
}

/// Looks at every byte, so that its time does not tell how much of a guess was right.
fn begins_with_secret(text: &str, secret: &str) -> bool {
    let differences =
        text.bytes().zip(secret.bytes()).fold(0, |found, (one, other)| found | (one ^ other));
    text.len() >= secret.len() && differences == 0
}
