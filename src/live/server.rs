//! The HTTP server. It listens on loopback, and answers only its own page.

use std::io;
use std::net::{Ipv4Addr, TcpListener};

use axum::Router;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::serve::ListenerExt;
use subtle::ConstantTimeEq;

/// How many requests are answered at once. A tab makes three.
const WORKERS: usize = 32;
const CONTENT_POLICY: &str = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

#[derive(Clone)]
struct Site {
    /// `/TOKEN/`, which every path begins with.
    root: String,
    port: u16,
}

/// Serves `routes` on a free port for as long as the process lives. Returns the page's address.
pub(super) fn start(routes: Router) -> io::Result<String> {
    let mut token = [0; 16];
    getrandom::fill(&mut token).map_err(|why| io::Error::other(why.to_string()))?;
    let root = format!("/{:032x}/", u128::from_le_bytes(token));

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let address = listener.local_addr()?;
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(WORKERS)
        .build()?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
    let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
    let site = Site { root: root.clone(), port: address.port() };
    let app = Router::new().nest(&root, routes).layer(middleware::from_fn_with_state(site, guard));
    std::thread::spawn(move || runtime.block_on(axum::serve(listener, app).into_future()));
    Ok(format!("http://{address}{root}"))
}

async fn guard(State(site): State<Site>, request: Request, next: Next) -> Response {
    let response = if site.is_own(&request) {
        next.run(request).await
    } else {
        let advice = "open the address that pinframe printed, token and all";
        (StatusCode::FORBIDDEN, advice).into_response()
    };
    let headers = [
        (header::CONTENT_SECURITY_POLICY, CONTENT_POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    (headers, response).into_response()
}

impl Site {
    /// Any web site can make a browser send requests here, but not with this token, host and origin.
    fn is_own(&self, request: &Request) -> bool {
        let is_here = |value: &HeaderValue, scheme: &str| {
            ["127.0.0.1", "localhost"]
                .iter()
                .any(|host| *value == format!("{scheme}{host}:{}", self.port))
        };
        let (headers, root) = (request.headers(), self.root.as_bytes());
        let start = request.uri().path().as_bytes().get(..root.len());
        headers.contains_key(header::HOST)
            && headers.get_all(header::HOST).iter().all(|host| is_here(host, ""))
            && headers.get_all(header::ORIGIN).iter().all(|origin| is_here(origin, "http://"))
            && start.is_some_and(|start| start.ct_eq(root).into())
    }
}
