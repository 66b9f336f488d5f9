//! The file that `encode` writes. docs/formats.md describes it.

use crate::failure::{Failure, Result};
use crate::frames::Codec;
use crate::pipeline;
use std::io::{Read, Write};

const MAGIC: [u8; 8] = *b"\x89HBK\r\n\x1a\n";
const VERSION: u8 = 1;
const HEADER: usize = 22;
const FRAME_HEAD: usize = 16;
/// The most bytes of the original in a frame. The encoder fills its frames, so that threads seldom
/// hand over to each other.
const MAX_PIECE: usize = 1 << 20;
/// The most bytes of payload in a frame. No byte takes more than 68 bits.
const MAX_PAYLOAD: usize = 9 * MAX_PIECE;

#[derive(Default)]
struct Frame {
    number: u64,
    /// Where its input starts in the file being read.
    offset: u64,
    checksum: u32,
    piece_len: usize,
    piece: Vec<u8>,
    payload: Vec<u8>,
}

fn header(tag: u8, fingerprint: u64) -> Vec<u8> {
    let fields = [&MAGIC[..], &[VERSION, tag], &fingerprint.to_le_bytes()].concat();
    [&fields[..], &crc32fast::hash(&fields).to_le_bytes()].concat()
}

/// The frame's number is in the checksum, so frames cannot be swapped or dropped unseen.
fn frame_head(number: u64, piece_len: usize, payload_len: usize, checksum: u32) -> Vec<u8> {
    let fields = [piece_len as u32, payload_len as u32, checksum].map(u32::to_le_bytes).concat();
    [&fields[..], &crc32fast::hash(&[&number.to_le_bytes()[..], &fields].concat()).to_le_bytes()].concat()
}

/// Makes `buffer` its first `start` bytes and up to `len` more from `input`. It grows only as the
/// bytes arrive, so a forged length allocates nothing.
fn read_up_to(input: &mut dyn Read, buffer: &mut Vec<u8>, start: usize, len: usize) -> Result<()> {
    let mut filled = start;
    while filled < start + len {
        if buffer.len() <= filled {
            buffer.resize((2 * filled + 4096).min(start + len), 0);
        }
        let end = buffer.len().min(start + len);
        match input.read(&mut buffer[filled..end]) {
            Ok(0) => break,
            Ok(read) => filled += read,
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
    }
    buffer.truncate(filled);
    Ok(())
}

/// Writes the file for `input`.
pub fn encode(
    codec: &Codec<'_>,
    input: &mut (dyn Read + Send),
    output: &mut (dyn Write + Send),
    threads: usize,
) -> Result<()> {
    // The header waits for the first frame, so that a short input that fails writes nothing.
    let mut unsent = header(codec.tag(), codec.fingerprint);
    let (mut frames, mut offset, mut carry, mut ended) = (0, 0, Vec::new(), false);
    let read = |frame: &mut Frame| {
        if ended {
            return Ok(false);
        }
        frame.piece.splice(..carry.len().min(frame.piece.len()), carry.iter().copied());
        read_up_to(input, &mut frame.piece, carry.len(), MAX_PIECE - carry.len())?;
        ended = frame.piece.len() < MAX_PIECE;
        carry = if ended {
            Vec::new()
        } else {
            frame.piece.split_off(MAX_PIECE - codec.unfinished(&frame.piece))
        };
        (frame.number, frame.offset) = (frames, offset);
        frames += u64::from(!frame.piece.is_empty());
        offset += frame.piece.len() as u64;
        Ok(!frame.piece.is_empty())
    };
    let convert = |frame: &mut Frame| {
        codec.encode(&frame.piece, frame.offset, &mut frame.payload)?;
        frame.checksum = crc32fast::hash(&frame.payload);
        Ok(())
    };
    let write = |frame: &Frame| {
        unsent.extend(frame_head(frame.number, frame.piece.len(), frame.payload.len(), frame.checksum));
        output.write_all(&std::mem::take(&mut unsent))?;
        Ok(output.write_all(&frame.payload)?)
    };
    pipeline::run(threads, read, convert, write)?;
    unsent.extend(frame_head(frames, 0, 0, 0));
    Ok(output.write_all(&unsent)?)
}

fn truncated(offset: u64) -> Failure {
    Failure::data(format!("the file is truncated at byte {offset}"))
}

fn damaged(offset: u64, how: impl std::fmt::Display) -> Failure {
    Failure::data(format!("the file is damaged at byte {offset}: {how}"))
}

fn check_header(codec: &Codec<'_>, found: &[u8]) -> Result<()> {
    if !MAGIC.starts_with(&found[..found.len().min(MAGIC.len())]) {
        return Err(Failure::data("byte 0 does not start a file that huffbake encoded"));
    }
    let Some(&[_, _, _, _, _, _, _, _, version, tag, ref fingerprint @ .., _, _, _, _]) =
        found.first_chunk::<HEADER>()
    else {
        return Err(truncated(found.len() as u64));
    };
    let fingerprint = u64::from_le_bytes(*fingerprint);
    if version != VERSION {
        Err(Failure::data(format!(
            "the format version at byte 8 is {version}: the file is damaged, or needs a newer huffbake"
        )))
    } else if found != header(tag, fingerprint) {
        Err(damaged(0, "the header's checksum is wrong"))
    } else if (tag, fingerprint) != (codec.tag(), codec.fingerprint) {
        let ours = codec.fingerprint;
        Err(Failure::data(format!(
            "the file was written with another code: the fingerprint at byte 10 is {fingerprint:#018x}, and the model gives {ours:#018x}; use the model and the options that encoded it"
        )))
    } else {
        Ok(())
    }
}

/// Restores the original of `input`. No byte is written before its frame has been checked.
pub fn decode(
    codec: &Codec<'_>,
    input: &mut (dyn Read + Send),
    output: &mut (dyn Write + Send),
    threads: usize,
) -> Result<()> {
    let mut head = Vec::new();
    read_up_to(input, &mut head, 0, HEADER)?;
    check_header(codec, &head)?;
    let (mut number, mut offset) = (0, HEADER as u64);
    let read = |frame: &mut Frame| {
        read_up_to(input, &mut head, 0, FRAME_HEAD)?;
        let &[piece_len, payload_len, checksum, _] = head.as_chunks().0 else {
            return Err(truncated(offset + head.len() as u64));
        };
        let [piece_len, payload_len] = [piece_len, payload_len].map(|len| u32::from_le_bytes(len) as usize);
        let checksum = u32::from_le_bytes(checksum);
        if head != frame_head(number, piece_len, payload_len, checksum) {
            return Err(damaged(offset, "the checksum of a frame's head is wrong"));
        } else if piece_len > MAX_PIECE.min(codec.most_decoded(payload_len))
            || payload_len > MAX_PAYLOAD.min(piece_len * 1024)
        {
            return Err(damaged(offset, "a frame's lengths are impossible"));
        }
        offset += FRAME_HEAD as u64;
        if piece_len == 0 {
            read_up_to(input, &mut head, 0, 1)?;
            return if head.is_empty() {
                Ok(false)
            } else {
                Err(damaged(offset, "something follows its end"))
            };
        }
        read_up_to(input, &mut frame.payload, 0, payload_len)?;
        (frame.offset, frame.checksum, frame.piece_len) = (offset, checksum, piece_len);
        (number, offset) = (number + 1, offset + frame.payload.len() as u64);
        if frame.payload.len() < payload_len { Err(truncated(offset)) } else { Ok(true) }
    };
    let convert = |frame: &mut Frame| {
        if crc32fast::hash(&frame.payload) != frame.checksum {
            return Err(damaged(frame.offset, "the checksum of the frame that starts there is wrong"));
        }
        frame.piece.resize(frame.piece_len, 0);
        match codec.decode(&frame.payload, &mut frame.piece) {
            Ok(len) if len == frame.piece_len => Ok(()),
            Ok(_) => Err(damaged(frame.offset, "a frame is not as long as it says")),
            Err(error) => Err(damaged(frame.offset + error.bit_position() / 8, error.kind())),
        }
    };
    pipeline::run(threads, read, convert, |frame| Ok(output.write_all(&frame.piece)?))
}
