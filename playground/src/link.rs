//! A state as the part of an address after `#`: `v1.`, and then its JSON, deflated, in base64url.

use std::io::{self, Read, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use notation::Diagnostic;

use crate::state::State;

const VERSION: u32 = 1;
/// Chromium opens no address of more than 2 MiB.
const MAX_LINK_BYTES: usize = 2_000_000;
/// A short link may inflate a thousandfold.
const MAX_STATE_BYTES: usize = 16 << 20;

pub fn write(state: &State) -> Result<String, Diagnostic> {
    let json: Vec<u8> = serde_json::to_vec(state).unwrap_or_default();
    let deflate = || -> io::Result<Vec<u8>> {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&json)?;
        encoder.finish()
    };
    let link = deflate().ok().map(|bytes| format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(bytes)));
    link.filter(|link| json.len() <= MAX_STATE_BYTES && link.len() <= MAX_LINK_BYTES).ok_or_else(|| {
        Diagnostic::error("this is too much for a link").help("download the text, and send that")
    })
}

pub fn read(link: &str) -> Result<State, Diagnostic> {
    let damaged = || {
        Diagnostic::error("this link is damaged or cut short").help("ask for it again, and copy all of it")
    };
    let (version, body) = link.strip_prefix('v').and_then(|link| link.split_once('.')).ok_or_else(damaged)?;
    match version.parse::<u32>() {
        Ok(VERSION) => {}
        Ok(later) if later > VERSION => {
            let error = Diagnostic::error(format!("this link is of version {later}, from a later release"));
            return Err(error.help("open it in a newer playground"));
        }
        _ => return Err(damaged()),
    }
    // In a letter, a link picks up the punctuation after it.
    let body: &str = body.trim_end_matches(['.', ',', ';', ')']);
    let bytes: Vec<u8> = URL_SAFE_NO_PAD.decode(body).map_err(|_| damaged())?;
    let mut json: Vec<u8> = Vec::new();
    DeflateDecoder::new(&bytes[..])
        .take(MAX_STATE_BYTES as u64)
        .read_to_end(&mut json)
        .map_err(|_| damaged())?;
    serde_json::from_slice(&json).map_err(|_| damaged())
}
