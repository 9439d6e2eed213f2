//! Turns requests into calls, and what those give into responses.

use std::future::poll_fn;
use std::net::{IpAddr, Ipv6Addr};
use std::pin::Pin;
use std::sync::Arc;
use std::time::Instant;

use axum::Router;
use axum::body::{Body, HttpBody};
use axum::extract::{Path, Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, COOKIE, LOCATION, SET_COOKIE};
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode};
use axum::middleware::map_response;
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use maud::Markup;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::host::Host;
use crate::keys::is_same;
use crate::limits::{MAX_BODY_BYTES, MAX_DISCARDED_BYTES, MAX_SENDING};
use crate::refusal::Refusal;
use crate::{arrival, pages, participant};

const POLICY: &str = "default-src 'self'; img-src 'self' data:; base-uri 'self'; form-action 'self'";
/// The cookie only leads back to a study that was left, so a month will do.
const COOKIE_LIFE_S: u32 = 30 * 24 * 3600;

/// The address that a connection came from.
#[derive(Clone, Copy)]
pub struct Peer(pub IpAddr);

/// A whole request.
pub struct Asked {
    /// It is used for limits only, and never stored.
    pub address: IpAddr,
    query: String,
    headers: HeaderMap,
    body: Vec<u8>,
}

/// What a call gives.
pub enum Answer {
    Page(Markup),
    /// A page, and a cookie's name and value.
    PageWithCookie(Markup, String, String),
    Redirect(String),
    Json(Value),
}

impl Asked {
    pub fn parameter(&self, name: &str) -> Option<String> {
        let mut pairs = form_urlencoded::parse(self.query.as_bytes());
        pairs.find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
    }

    pub fn cookie(&self, name: &str) -> Option<&str> {
        let lines = self
            .headers
            .get_all(COOKIE)
            .iter()
            .filter_map(|line| line.to_str().ok());
        let mut pairs = lines
            .flat_map(|line| line.split(';'))
            .filter_map(|pair| pair.trim().split_once('='));
        pairs.find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// Another site's form cannot send this type, so it cannot make a visitor's browser take part.
    pub fn json<T: DeserializeOwned>(&self) -> Result<T, Refusal> {
        if !header(&self.headers, CONTENT_TYPE.as_str()).starts_with("application/json") {
            return Err(Refusal::Malformed("the body must be application/json".into()));
        }
        serde_json::from_slice(&self.body)
            .map_err(|error| Refusal::Malformed(hairpin_store::excerpt(&error.to_string())))
    }
}

pub fn router(host: Arc<Host>) -> Router {
    type Shared = State<Arc<Host>>;
    let show_arrival = async |State(host): Shared, request: Request| call(host, request, arrival::show).await;
    let begin = async |State(host): Shared, request: Request| call(host, request, arrival::begin).await;
    let show = async |State(host): Shared, Path(token): Path<String>, request: Request| {
        call(host, request, move |host, asked| participant::show(host, &token, asked)).await
    };
    let take = async |State(host): Shared, Path(token): Path<String>, request: Request| {
        call(host, request, move |host, asked| participant::take(host, &token, asked)).await
    };
    let progress = async |State(host): Shared, Path(secret): Path<String>, request: Request| {
        call(host, request, move |host, _| show_progress(host, &secret)).await
    };
    Router::new()
        .route("/", get(show_arrival).post(begin))
        .route("/p/{token}", get(show).post(take))
        .route("/progress/{secret}", get(progress))
        .fallback(get(serve_file))
        .layer(map_response(guard))
        .with_state(host)
}

fn show_progress(host: &Host, secret: &str) -> Result<Answer, Refusal> {
    if !is_same(secret, &host.keys.progress_secret()) {
        return Err(Refusal::BadLink);
    }
    host.reception.refresh()?;
    Ok(Answer::Page(pages::progress(host)))
}

/// Reads a request, and answers it on a thread that may wait for the disk.
async fn call(
    host: Arc<Host>,
    request: Request,
    work: impl FnOnce(&Host, &Asked) -> Result<Answer, Refusal> + Send + 'static,
) -> Response {
    let manner = Manner::of(&request);
    let worker = host.clone();
    let outcome = match read(&host, request).await {
        Ok(asked) => tokio::task::spawn_blocking(move || work(&worker, &asked)).await,
        Err(refusal) => Ok(Err(refusal)),
    };
    match outcome.unwrap_or_else(|panic| Err(Refusal::CannotSave(panic.to_string()))) {
        Ok(answer) => manner.answer(answer),
        Err(refusal) => manner.refuse(&host, &refusal),
    }
}

async fn read(host: &Host, request: Request) -> Result<Asked, Refusal> {
    let address = address_of(&request);
    if !host.requests_of_address.allows(address, Instant::now()) {
        return Err(Refusal::TooMany);
    }
    let (head, body) = request.into_parts();
    // A browser on a poor connection must try again, and not give up.
    let body = tokio::time::timeout(MAX_SENDING, read_body(body)).await;
    let body = body.map_err(|_| Refusal::TooMany)??;
    Ok(Asked {
        address,
        query: head.uri.query().unwrap_or_default().into(),
        headers: head.headers,
        body,
    })
}

/// A body that is too large is still read for a while, since a client that is cut off never sees the refusal.
async fn read_body(mut body: Body) -> Result<Vec<u8>, Refusal> {
    if body.size_hint().lower() > MAX_DISCARDED_BYTES as u64 {
        return Err(Refusal::TooLarge);
    }
    let mut bytes: Vec<u8> = Vec::new();
    let mut sent_bytes = 0;
    while sent_bytes <= MAX_DISCARDED_BYTES
        && let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await
    {
        let frame = frame.map_err(|_| Refusal::Malformed("the body was cut short".into()))?;
        let part = frame.into_data().unwrap_or_default();
        sent_bytes += part.len();
        if sent_bytes <= MAX_BODY_BYTES {
            bytes.extend(part);
        }
    }
    if sent_bytes > MAX_BODY_BYTES {
        return Err(Refusal::TooLarge);
    }
    Ok(bytes)
}

async fn serve_file(State(host): State<Arc<Host>>, request: Request) -> Response {
    if !host.requests_of_address.allows(address_of(&request), Instant::now()) {
        return Manner::of(&request).refuse(&host, &Refusal::TooMany);
    }
    let path = request.uri().path();
    let Some((bytes, media_type)) = host.site.get(path) else {
        return Manner::of(&request).refuse(&host, &Refusal::BadLink);
    };
    // The game's folder is named after its content, and is needed again for each drive.
    let caching = if path.starts_with("/game/app-") {
        "max-age=31536000, immutable"
    } else {
        "no-cache"
    };
    ([(CONTENT_TYPE, media_type), (CACHE_CONTROL, caching)], bytes).into_response()
}

async fn guard(mut response: Response) -> Response {
    let headers = response.headers_mut();
    // A page's address holds a token.
    headers.insert("referrer-policy", HeaderValue::from_static("no-referrer"));
    headers.insert("x-content-type-options", HeaderValue::from_static("nosniff"));
    headers.insert("x-robots-tag", HeaderValue::from_static("noindex"));
    if !headers.contains_key(CACHE_CONTROL) {
        headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
        headers.insert("content-security-policy", HeaderValue::from_static(POLICY));
    }
    response
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> &'a str {
    let last = headers.get_all(name).iter().next_back();
    last.and_then(|value| value.to_str().ok()).unwrap_or_default()
}

/// Only a proxy on this machine is believed about whom it speaks for, and only in the address that it added itself.
fn address_of(request: &Request) -> IpAddr {
    let peer = request
        .extensions()
        .get::<Peer>()
        .map_or(Ipv6Addr::UNSPECIFIED.into(), |peer| peer.0.to_canonical());
    let forwarded = header(request.headers(), "x-forwarded-for").rsplit(',').next();
    let forwarded = forwarded.and_then(|text| text.trim().parse::<IpAddr>().ok());
    match forwarded.filter(|_| peer.is_loopback()).unwrap_or(peer).to_canonical() {
        // One home has all the addresses that share their first half.
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
        address => address,
    }
}

/// What the form of a response depends on.
struct Manner {
    wants_json: bool,
    is_https: bool,
    /// The way from the request's path up to the study's root, which a proxy may have put anywhere.
    root: String,
}

impl Manner {
    fn of(request: &Request) -> Self {
        Self {
            wants_json: request.method() == Method::POST,
            is_https: header(request.headers(), "x-forwarded-proto") == "https",
            root: "../".repeat(request.uri().path().matches('/').count().saturating_sub(1)),
        }
    }

    fn answer(&self, answer: Answer) -> Response {
        match answer {
            Answer::Page(page) => Html(page.into_string()).into_response(),
            Answer::PageWithCookie(page, name, value) => {
                let secure = if self.is_https { "; Secure" } else { "" };
                let cookie = format!("{name}={value}; Max-Age={COOKIE_LIFE_S}; HttpOnly; SameSite=Lax{secure}");
                ([(SET_COOKIE, cookie)], Html(page.into_string())).into_response()
            }
            Answer::Redirect(address) => (StatusCode::SEE_OTHER, [(LOCATION, address)]).into_response(),
            Answer::Json(value) => ([(CONTENT_TYPE, "application/json")], value.to_string()).into_response(),
        }
    }

    fn refuse(&self, host: &Host, refusal: &Refusal) -> Response {
        if let Refusal::CannotSave(cause) = refusal {
            (host.warn)(cause);
        }
        let message = refusal.message(&host.protocol().online.words);
        let answer = if self.wants_json {
            Answer::Json(json!({ "error": message, "cause": refusal.cause() }))
        } else {
            Answer::Page(pages::message(host.protocol(), &self.root, message))
        };
        (refusal.status(), self.answer(answer)).into_response()
    }
}
