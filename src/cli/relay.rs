//! Writing on a second thread, so that a long result is made and stored at the same time.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread::JoinHandle;

/// The buffers that may be waiting.
const AHEAD: usize = 4;

/// A writer that hands its bytes to another thread. They are sure to be written only once
/// [`Relay::finish`] returns.
pub struct Relay {
    running: Option<(SyncSender<Vec<u8>>, Writer)>,
    /// Buffers that have been written. A fresh large one would cost a page fault for each page.
    spare: Receiver<Vec<u8>>,
}

type Writer = JoinHandle<io::Result<()>>;

impl Relay {
    pub fn new(mut out: impl Write + Send + 'static) -> io::Result<Self> {
        let (buffers, inbox) = sync_channel::<Vec<u8>>(AHEAD);
        let (used, spare) = channel();
        let pass_on = move || {
            for buffer in inbox {
                out.write_all(&buffer)?;
                let _ = used.send(buffer);
            }
            out.flush()
        };
        Ok(Self { running: Some((buffers, std::thread::Builder::new().spawn(pass_on)?)), spare })
    }

    /// Waits until all is written.
    pub fn finish(&mut self) -> io::Result<()> {
        let Some((buffers, thread)) = self.running.take() else { return Ok(()) };
        drop(buffers);
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

impl Write for Relay {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut buffer = self.spare.try_recv().unwrap_or_default();
        bytes.clone_into(&mut buffer);
        if self.running.as_ref().is_some_and(|(buffers, _)| buffers.send(buffer).is_ok()) {
            return Ok(bytes.len());
        }
        // The thread has met an error, which comes out when it is joined.
        self.finish().map(|()| 0)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
