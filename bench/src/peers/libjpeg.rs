//! libjpeg-turbo's `decode_mcu`, through libjpeg.c.

use std::ffi::c_void;

pub type Block = [i16; 64];

unsafe extern "C" {
    fn scan_open(file: *const u8, len: usize, shape: *mut [usize; 3]) -> *mut c_void;
    fn scan_rewind(scan: *mut c_void);
    fn scan_decode(scan: *mut c_void, out: *mut Block, step: usize);
}

/// The first scan of a file.
pub struct Scan<'a> {
    handle: *mut c_void,
    pub units: usize,
    /// In a unit.
    pub blocks: usize,
    pub data: &'a [u8],
}

impl<'a> Scan<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        let mut shape = [0; 3];
        // SAFETY: the file outlives the handle.
        let handle = unsafe { scan_open(file.as_ptr(), file.len(), &mut shape) };
        Self { handle, units: shape[0], blocks: shape[1], data: &file[shape[2]..] }
    }

    pub fn rewind(&self) {
        // SAFETY: the handle is open.
        unsafe { scan_rewind(self.handle) }
    }

    /// Decodes each unit `step` blocks further into `out`.
    pub fn decode(&self, out: &mut [Block], step: usize) {
        assert!(out.len() >= (self.units - 1) * step + self.blocks);
        self.rewind();
        // SAFETY: the handle is open, and the last unit has room.
        unsafe { scan_decode(self.handle, out.as_mut_ptr(), step) }
    }
}
