//! nghttp2's HPACK Huffman coder, from its static library. The types mirror nghttp2_buf.h.

use std::ffi::c_int;
use std::ptr::null_mut;

#[repr(C)]
struct Buf {
    begin: *mut u8,
    end: *mut u8,
    pos: *mut u8,
    last: *mut u8,
    mark: *mut u8,
}

#[repr(C)]
struct Chain {
    next: *mut Chain,
    buf: Buf,
}

#[repr(C)]
struct Bufs {
    head: *mut Chain,
    cur: *mut Chain,
    mem: *mut u8,
    chunk_length: usize,
    max_chunk: usize,
    chunk_used: usize,
    chunk_keep: usize,
    offset: usize,
}

unsafe extern "C" {
    fn nghttp2_hd_huff_decode_context_init(context: *mut u64);
    fn nghttp2_hd_huff_decode(
        context: *mut u64,
        to: *mut Buf,
        from: *const u8,
        len: usize,
        last: c_int,
    ) -> isize;
    fn nghttp2_hd_huff_encode(to: *mut Bufs, from: *const u8, len: usize) -> c_int;
}

fn buf(out: &mut [u8]) -> Buf {
    let range = out.as_mut_ptr_range();
    Buf { begin: range.start, end: range.end, pos: range.start, last: range.start, mark: range.start }
}

pub fn decode_into(input: &[u8], out: &mut [u8]) -> Option<usize> {
    assert!(out.len() > input.len() * 2);
    let (mut context, mut buf) = (0, buf(out));
    // SAFETY: no codeword is under five bits, so the output has room.
    let read = unsafe {
        nghttp2_hd_huff_decode_context_init(&mut context);
        nghttp2_hd_huff_decode(&mut context, &mut buf, input.as_ptr(), input.len(), 1)
    };
    (read >= 0).then(|| buf.last.addr() - buf.begin.addr())
}

pub fn encode_into(input: &[u8], out: &mut [u8]) -> Option<usize> {
    let mut chain = Chain { next: null_mut(), buf: buf(out) };
    let head = &raw mut chain;
    let mut bufs = Bufs {
        head,
        cur: head,
        mem: null_mut(),
        chunk_length: out.len(),
        max_chunk: 1,
        chunk_used: 1,
        chunk_keep: 1,
        offset: 0,
    };
    // SAFETY: the chain is one buffer that may not grow, so a full one is an error.
    let status = unsafe { nghttp2_hd_huff_encode(&mut bufs, input.as_ptr(), input.len()) };
    (status == 0).then(|| chain.buf.last.addr() - chain.buf.begin.addr())
}
