//! Reading text in the encodings that editors save, packed or not.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

use crate::{Error, Limit};

/// The text of a file, with `\n` between its lines.
///
/// A byte-order mark decides the encoding. Without one, zero bytes in every other place mean
/// UTF-16; then UTF-8 is tried, and Windows-1252, which includes Latin-1, comes last.
pub fn decode(bytes: Vec<u8>) -> String {
    let zeros = |parity: usize| {
        bytes.iter().take(400).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let pairs = bytes.len().min(400) / 2;
    let marked = Encoding::for_bom(&bytes).map(|found| found.0);
    let wide = [(UTF_16BE, 0), (UTF_16LE, 1)]
        .into_iter()
        .find(|&(_, parity)| 2 * zeros(parity) > pairs + zeros(1 - parity));
    let text = match marked.or(wide.map(|found| found.0)) {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|other| WINDOWS_1252.decode(other.as_bytes()).0.into_owned()),
    };
    with_plain_newlines(text)
}

pub(crate) fn with_plain_newlines(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The first bytes of a gzip file (RFC 1952) and of an xz file.
const GZIP: &[u8] = b"\x1f\x8b";
const XZ: &[u8] = b"\xfd7zXZ\0";
/// The memory in KiB that an xz file may ask for to be unpacked. `xz -9` asks for a quarter of it.
const XZ_MEMORY: u32 = 260 << 10;

/// Reads a stream to its end, and unpacks it if it is gzip or xz. The limit on input applies to
/// what comes out. `size` is that of the stream, if it is known, and otherwise 0.
pub(crate) fn read_stream(mut source: impl Read, size: u64) -> io::Result<String> {
    let mut start = Vec::new();
    source.by_ref().take(XZ.len() as u64).read_to_end(&mut start)?;
    let source = start.chain(source);
    let (packing, bytes) = if start.starts_with(GZIP) {
        ("gzip", read_within_limit(MultiGzDecoder::new(source), 0))
    } else if start.starts_with(XZ) {
        let unpacked = XzReader::new_mem_limit(BufReader::new(source), true, XZ_MEMORY);
        ("xz", read_within_limit(unpacked, 0))
    } else {
        return read_within_limit(source, size).map(decode);
    };
    bytes.map(decode).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::UnexpectedEof => "the file is cut short".into(),
            _ => error.to_string(),
        };
        io::Error::new(error.kind(), format!("unpacking {packing}: {cause}"))
    })
}

fn read_within_limit(source: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let within_limit =
        |size| Limit::INPUT_BYTES.check(size).map_err(|error: Error| io::Error::other(error));
    within_limit(size)?;
    let mut bytes = Vec::new();
    bytes.try_reserve(size as usize + 1)?;
    source.take(Limit::INPUT_BYTES.most() + 1).read_to_end(&mut bytes)?;
    within_limit(bytes.len() as u64)?;
    Ok(bytes)
}

pub(crate) fn read_file(path: &Path) -> io::Result<String> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_stream(file, size)
}
