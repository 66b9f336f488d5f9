//! Buffers that touch a page which may not be read or written, where the system has such pages.

/// A multiple of any page size.
const PAGE: usize = 1 << 16;
const ROOM: usize = 4 * PAGE;

/// Memory between two guard pages. It is never given back.
pub struct Guarded(&'static mut [u8]);

impl Default for Guarded {
    #[cfg(unix)]
    fn default() -> Self {
        // SAFETY: a new private mapping, of which only the accessible part is handed out.
        unsafe {
            let start = libc::mmap(
                std::ptr::null_mut(),
                ROOM + 2 * PAGE,
                libc::PROT_NONE,
                libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
                -1,
                0,
            );
            assert_ne!(start, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(start.byte_add(PAGE), ROOM, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self(std::slice::from_raw_parts_mut(start.byte_add(PAGE).cast(), ROOM))
        }
    }

    #[cfg(not(unix))]
    fn default() -> Self {
        Self(vec![0; ROOM].leak())
    }
}

impl Guarded {
    /// `len` bytes that touch the page after them, or the page before.
    pub fn slice(&mut self, len: usize, at_end: bool) -> &mut [u8] {
        let start = if at_end { self.0.len() - len } else { 0 };
        &mut self.0[start..start + len]
    }

    pub fn copy(&mut self, bytes: &[u8], at_end: bool) -> &[u8] {
        self.slice(bytes.len(), at_end).copy_from_slice(bytes);
        self.slice(bytes.len(), at_end)
    }
}
