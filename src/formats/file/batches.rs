//! Reading a text of independent lines as it arrives, so that its length does not matter.

use std::io::{self, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use super::input::{Unpacked, decode};
use crate::{Limit, Progress};

/// A batch has about so many bytes, unless the source pauses for so long.
const BYTES: usize = 128 << 10;
const PAUSE: Duration = Duration::from_millis(100);
/// A text that has not shown what it is after so many lines or bytes is read whole.
const HEAD_LINES: usize = 100;
const HEAD_BYTES: usize = 4 << 20;

/// The rest of a text. Another thread reads a little ahead.
pub(crate) struct Batches {
    blocks: Receiver<io::Result<Vec<u8>>>,
    /// What has arrived and not been given out, and the length of its whole lines.
    pending: Vec<u8>,
    whole: usize,
}

/// The next bytes that are available; none at the end.
fn block(source: &mut Unpacked) -> io::Result<Vec<u8>> {
    let mut block = vec![0; BYTES / 16];
    loop {
        match source.read(&mut block) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            length => break block.truncate(length?),
        }
    }
    Ok(block)
}

fn whole_lines(bytes: &[u8]) -> usize {
    bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1)
}

impl Batches {
    /// The whole text; or, if `can_be_split` accepts its first lines, a first batch and the rest.
    pub fn start(
        mut source: Unpacked,
        can_be_split: impl Fn(&str) -> bool,
        progress: &Progress,
    ) -> io::Result<(String, Option<Self>)> {
        let (mut head, mut lines) = (Vec::new(), 0);
        while lines < HEAD_LINES && head.len() < HEAD_BYTES {
            let block = block(&mut source)?;
            if block.is_empty() {
                return Ok((decode(head), None));
            }
            let ends = block.split(|&byte| byte == b'\n').count() - 1;
            lines += ends;
            head.extend(block);
            let whole = if ends > 0 { whole_lines(&head) } else { 0 };
            if str::from_utf8(&head[..whole]).is_ok_and(|own| whole > 0 && can_be_split(own)) {
                let mut rest = Self::reading(source, head, whole)?;
                return Ok((rest.next(progress)?.unwrap_or_default(), Some(rest)));
            }
        }
        Ok((source.text_after(head)?, None))
    }

    fn reading(mut source: Unpacked, pending: Vec<u8>, whole: usize) -> io::Result<Self> {
        let (send, blocks) = sync_channel(16);
        // It is never joined, since it may wait for a source that is no longer wanted.
        std::thread::Builder::new().spawn(move || {
            loop {
                let block = block(&mut source);
                let is_last = !block.as_ref().is_ok_and(|own| !own.is_empty());
                if send.send(block).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(Self { blocks, pending, whole })
    }

    /// The next lines; none at the end of the text.
    pub fn next(&mut self, progress: &Progress) -> io::Result<Option<String>> {
        let start = Instant::now();
        while self.whole == 0 || self.whole < BYTES && start.elapsed() < PAUSE {
            progress.check().map_err(io::Error::other)?;
            match self.blocks.recv_timeout(PAUSE) {
                Ok(block) => {
                    let block = block?;
                    if let length @ 1.. = whole_lines(&block) {
                        self.whole = self.pending.len() + length;
                    }
                    self.pending.extend(block);
                    Limit::INPUT_BYTES.check(self.pending.len()).map_err(io::Error::other)?;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    self.whole = self.pending.len();
                    break;
                }
            }
        }
        let rest = self.pending.split_off(std::mem::take(&mut self.whole));
        let lines = std::mem::replace(&mut self.pending, rest);
        Ok((!lines.is_empty()).then(|| decode(lines)))
    }
}
