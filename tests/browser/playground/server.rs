//! A web server on loopback that does as little as a university's may: it compresses nothing, and knows few types.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::thread;

use crate::support::root;

/// The site is not at the server's root.
const FOLDER: &str = "/~teacher/play/";

pub struct Server {
    pub url: String,
    /// The path of each request.
    pub requests: Arc<Mutex<Vec<String>>>,
}

pub fn site() -> PathBuf {
    let site = root().join("target/playground");
    assert!(site.join("index.html").exists(), "build the site first: cargo playground");
    site
}

impl Server {
    /// It serves until the tests end.
    pub fn start() -> Self {
        site();
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let url = format!("http://{}{FOLDER}", listener.local_addr().unwrap());
        let requests = Arc::<Mutex<Vec<String>>>::default();
        let log = requests.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let log = log.clone();
                // A browser opens connections that it may never use.
                thread::spawn(move || serve(&stream, &log));
            }
        });
        Self { url, requests }
    }
}

fn serve(mut stream: &TcpStream, log: &Mutex<Vec<String>>) -> io::Result<()> {
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let Some(path) = head.first().and_then(|line| line.split(' ').nth(1)) else { return Ok(()) };
    log.lock().unwrap().push(path.into());
    let name = path.strip_prefix(FOLDER).filter(|name| !name.contains('/'));
    let name = name.map(|name| if name.is_empty() { "index.html" } else { name });
    let Some((name, body)) = name.and_then(|name| Some((name, std::fs::read(site().join(name)).ok()?)))
    else {
        return stream.write_all(b"HTTP/1.0 404 Not Found\r\n\r\n");
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        _ => "application/octet-stream",
    };
    write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: {kind}\r\nContent-Length: {}\r\n\r\n", body.len())?;
    stream.write_all(&body)
}
