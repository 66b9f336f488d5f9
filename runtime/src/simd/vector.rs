//! What a back end must be able to do.

/// The lanes of the widest back end.
pub(crate) const MAX_LANES: usize = 64;

/// The 0 side of a merge.
#[derive(Clone, Copy)]
pub(crate) enum Side<Place> {
    /// Its bytes are at this place.
    At(Place),
    /// It has only this byte.
    Constant(u8),
}

impl<Place> Side<Place> {
    #[inline(always)]
    pub fn map<To>(self, moved: impl FnOnce(Place) -> To) -> Side<To> {
        match self {
            Self::At(place) => Side::At(moved(place)),
            Self::Constant(byte) => Side::Constant(byte),
        }
    }
}

/// One step of each kernel, on `LANES` symbols. A value of the type proves that the processor has
/// the instructions.
pub(crate) trait Vector: Copy {
    const LANES: usize;
    /// How many lanes of a merge lie before the point that its sides are loaded around.
    const BACK: usize = 0;

    /// The ones in `bits`, of which only the lowest `LANES` are set.
    #[inline(always)]
    fn count(self, bits: u64) -> usize {
        bits.count_ones() as usize
    }

    /// For each bit of `bitmap`, writes the next byte of that side. The 0 side may be a constant.
    /// Each side points `BACK` bytes before where it stands after the first `BACK` bits.
    ///
    /// # Safety
    /// Eight bytes of the bitmap and `LANES` of each side are readable, and `LANES` writable.
    unsafe fn merge(self, bitmap: *const u8, zero: Side<*const u8>, one: *const u8, to: *mut u8);

    /// Writes the bytes of `table` that indices of `WIDTH` bits pick.
    ///
    /// # Safety
    /// [`MAX_LANES`] bytes are readable, and `LANES` writable.
    unsafe fn unpack<const WIDTH: usize>(self, from: *const u8, table: &[u8; 64], to: *mut u8);

    /// Writes the bytes of `table` that the bytes at `from` pick.
    ///
    /// # Safety
    /// `LANES` bytes are readable, and as many writable.
    unsafe fn translate(self, from: *const u8, table: &[u8; 256], to: *mut u8);

    /// Writes the bytes above `last` to `ones` and the others to `zeros`, and returns which went
    /// where. The lanes after those in `valid` count as zeros, and may go anywhere.
    ///
    /// # Safety
    /// `LANES` bytes are readable, and as many writable on each side. `ones` may overlap `from` if
    /// it is not after it.
    unsafe fn partition(self, from: *const u8, last: u8, valid: u64, zeros: *mut u8, ones: *mut u8) -> u64;
}
