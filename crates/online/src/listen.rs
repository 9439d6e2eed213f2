//! Accepts connections. It is not left to `axum::serve`, which would wait for a silent client for ever.

use std::net::{SocketAddr, TcpListener};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use axum::{Extension, Router};
use hairpin_study::Study;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpSocket;
use tokio::sync::Semaphore;

use crate::error::OnlineError;
use crate::host::Host;
use crate::limits::{MAX_BODY_BYTES, MAX_CONNECTIONS, MAX_SENDING};
use crate::routes::{Peer, router};

/// Each waits for the disk, which syncs many files as quickly as one.
const DISK_THREADS: usize = 32;
/// A recruiter sends hundreds of people in the same moment.
const BACKLOG: u32 = 2048;
const HOUSEKEEPING_EVERY: Duration = Duration::from_secs(1);
const GRACE: Duration = Duration::from_secs(5);

/// A study that can be reached at an address.
pub struct Server {
    host: Arc<Host>,
    runtime: tokio::runtime::Runtime,
    listener: TcpListener,
    address: SocketAddr,
}

impl Server {
    /// Opens a study and an address. `game` is the folder of the browser's version, which only drives need. The seed
    /// decides the orders and the roads, and `warn` is told of trouble with the disk.
    pub fn open(
        study: Study,
        game: Option<&Path>,
        address: SocketAddr,
        seed: u64,
        warn: fn(&str),
    ) -> Result<Self, OnlineError> {
        let host = Host::open(study, game, seed, warn)?.into();
        let failed = |cause: std::io::Error| OnlineError::Listen(address, cause);
        let mut builder = tokio::runtime::Builder::new_multi_thread();
        let runtime = builder
            .max_blocking_threads(DISK_THREADS)
            .enable_all()
            .build()
            .map_err(failed)?;
        let listener = runtime.block_on(async { bind(address) }).map_err(failed)?;
        Ok(Self {
            host,
            runtime,
            address: listener.local_addr().map_err(failed)?,
            listener,
        })
    }

    /// The address that is listened on, with the port that the system chose if it was asked to.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The path of the researcher's page, which holds its secret.
    pub fn progress_path(&self) -> String {
        format!("/progress/{}", self.host.keys.progress_secret())
    }

    /// The path at which the study can be tried out, with its secret.
    pub fn pilot_path(&self) -> String {
        format!("/?pilot={}", self.host.keys.pilot_secret())
    }

    /// Serves until `should_stop`, which is asked about once a second.
    pub fn run(self, should_stop: impl Fn() -> bool) -> Result<(), OnlineError> {
        let listener = self
            .runtime
            .block_on(async { tokio::net::TcpListener::from_std(self.listener) });
        let listener = listener.map_err(|cause| OnlineError::Listen(self.address, cause))?;
        self.runtime.spawn(accept(listener, router(self.host.clone())));
        while !should_stop() {
            std::thread::sleep(HOUSEKEEPING_EVERY);
            self.host.keep_house();
        }
        self.runtime.shutdown_timeout(GRACE);
        Ok(())
    }
}

fn bind(address: SocketAddr) -> std::io::Result<TcpListener> {
    let socket = if address.is_ipv4() {
        TcpSocket::new_v4()?
    } else {
        TcpSocket::new_v6()?
    };
    // A server that was killed must be able to start again at once. On Windows this would let two share the port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)?.into_std()
}

async fn accept(listener: tokio::net::TcpListener, router: Router) {
    let places = Arc::new(Semaphore::new(MAX_CONNECTIONS));
    while let Ok(place) = places.clone().acquire_owned().await {
        let Ok((stream, peer)) = listener.accept().await else {
            // Most likely the process has no more files, which passes.
            tokio::time::sleep(Duration::from_millis(50)).await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let service = TowerToHyperService::new(router.clone().layer(Extension(Peer(peer.ip()))));
        // Once half the places are taken, none is held by a connection that is only waiting.
        let keeps_alive = places.available_permits() > MAX_CONNECTIONS / 2;
        tokio::spawn(async move {
            let mut http = http1::Builder::new();
            http.timer(TokioTimer::new()).header_read_timeout(MAX_SENDING);
            http.max_buf_size(MAX_BODY_BYTES).keep_alive(keeps_alive);
            // A broken connection is the client's to notice.
            let _ = http.serve_connection(TokioIo::new(stream), service).await;
            drop(place);
        });
    }
}
