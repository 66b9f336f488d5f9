//! Reading, converting and writing frames on several threads, in order and in bounded memory.
//!
//! Each thread takes one frame through all three steps with its own buffers, so the data stays in
//! its cache, and one thread's reading and converting overlap another's writing.

use crate::failure::{Failure, Result, Status};
use std::sync::{Condvar, Mutex, PoisonError};

struct Source<R> {
    read: R,
    /// How many frames have been handed out, or `None` once there are no more.
    taken: Option<u64>,
}

struct Sink<W> {
    write: W,
    /// The frame whose turn it is.
    turn: u64,
    /// The first failure, in the order of the frames.
    result: Result<()>,
}

/// Runs until `read` returns false or a step fails. Zero `threads` are one for each processor.
pub(crate) fn run<F: Default>(
    threads: usize,
    read: impl FnMut(&mut F) -> Result<bool> + Send,
    convert: impl Fn(&mut F) -> Result<()> + Sync,
    write: impl FnMut(&F) -> Result<()> + Send,
) -> Result<()> {
    let source = Mutex::new(Source { read, taken: Some(0) });
    let sink = Mutex::new(Sink { write, turn: 0, result: Ok(()) });
    let next_turn = Condvar::new();
    let work = || {
        let mut frame = F::default();
        loop {
            let mut source = source.lock().unwrap_or_else(PoisonError::into_inner);
            let Some(number) = source.taken else { return };
            let filled = (source.read)(&mut frame);
            source.taken = matches!(filled, Ok(true)).then_some(number + 1);
            drop(source);
            let converted = match filled {
                Ok(false) => return,
                filled => filled.and_then(|_| convert(&mut frame)),
            };
            let sink = sink.lock().unwrap_or_else(PoisonError::into_inner);
            let mut sink = next_turn
                .wait_while(sink, |sink| sink.turn != number)
                .unwrap_or_else(PoisonError::into_inner);
            if sink.result.is_ok() {
                sink.result = converted.and_then(|()| (sink.write)(&frame));
            }
            sink.turn += 1;
            next_turn.notify_all();
            if sink.result.is_err() {
                return;
            }
        }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|error| Failure::new(Status::Io, error))?.broadcast(|_| work());
    sink.into_inner().unwrap_or_else(PoisonError::into_inner).result
}
