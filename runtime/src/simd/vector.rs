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

    /// A copy of `table` in the form that `unpack` and `translate` take.
    #[inline(always)]
    fn arrange<const LEN: usize>(self, table: &[u8; LEN]) -> [u8; LEN] {
        *table
    }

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

    /// A bit for each byte that is above `last`, the first lowest.
    ///
    /// # Safety
    /// `LANES` bytes are readable.
    unsafe fn compare(self, from: *const u8, last: u8) -> u64;

    /// Writes each byte to the side that its bit of `bitmap` says, and moves the sides on.
    ///
    /// # Safety
    /// `LANES` bytes and their bits are readable, and as many bytes writable on each side. The 1
    /// side may overlap `from` if it is not after it.
    unsafe fn partition(self, from: *const u8, bitmap: *const u8, sides: &mut Sides);
}

/// Where a partition writes its next bytes.
pub(crate) struct Sides {
    pub zeros: Option<*mut u8>,
    pub ones: *mut u8,
}

impl Sides {
    #[inline(always)]
    pub fn advance(&mut self, lanes: usize, ones: usize) {
        self.zeros = self.zeros.map(|zeros| zeros.wrapping_add(lanes - ones));
        self.ones = self.ones.wrapping_add(ones);
    }
}
