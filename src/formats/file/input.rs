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

/// A stream, which is unpacked as it is read if it is gzip or xz.
pub(crate) struct Unpacked {
    source: Box<dyn Read + Send>,
    packing: Option<&'static str>,
    /// The size of what comes out, if that is known, and otherwise 0.
    size: u64,
}

impl Unpacked {
    pub fn new(mut source: impl Read + Send + 'static, size: u64) -> io::Result<Self> {
        let mut start = Vec::new();
        // One byte tells most texts from both, and a slow source may have no more yet.
        source.by_ref().take(1).read_to_end(&mut start)?;
        if [GZIP, XZ].iter().any(|magic| start.first() == magic.first()) {
            source.by_ref().take(XZ.len() as u64 - 1).read_to_end(&mut start)?;
        }
        let (is_gzip, is_xz) = (start.starts_with(GZIP), start.starts_with(XZ));
        let source = io::Cursor::new(start).chain(source);
        Ok(if is_gzip {
            Self { source: Box::new(MultiGzDecoder::new(source)), packing: Some("gzip"), size: 0 }
        } else if is_xz {
            let unpacked = XzReader::new_mem_limit(BufReader::new(source), true, XZ_MEMORY);
            Self { source: Box::new(unpacked), packing: Some("xz"), size: 0 }
        } else {
            Self { source: Box::new(source), packing: None, size }
        })
    }

    pub fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        Self::new(file, size)
    }

    /// The whole text. The limit on input applies to what comes out.
    pub fn text(self) -> io::Result<String> {
        self.text_after(Vec::new())
    }

    /// The same, when its first `bytes` have been read.
    pub(super) fn text_after(self, mut bytes: Vec<u8>) -> io::Result<String> {
        let within_limit =
            |size| Limit::INPUT_BYTES.check(size).map_err(|error: Error| io::Error::other(error));
        within_limit(self.size)?;
        bytes.try_reserve(self.size as usize + 1)?;
        self.take(Limit::INPUT_BYTES.most() + 1).read_to_end(&mut bytes)?;
        within_limit(bytes.len() as u64)?;
        Ok(decode(bytes))
    }
}

impl Read for Unpacked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.source.read(buffer).map_err(|error| {
            let Some(packing) = self.packing else { return error };
            let cause = match error.kind() {
                io::ErrorKind::UnexpectedEof => "the file is cut short".into(),
                _ => error.to_string(),
            };
            io::Error::new(error.kind(), format!("unpacking {packing}: {cause}"))
        })
    }
}

pub(crate) fn read_file(path: &Path) -> io::Result<String> {
    Unpacked::open(path)?.text()
}
