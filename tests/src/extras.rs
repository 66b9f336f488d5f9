//! The extra bits that the subjects with values have. The build script reads this too.

/// How many extra bits a symbol has, if any, and its base.
pub fn extras(symbol: u32) -> (Option<u32>, i32) {
    let bits = [None, Some(0), Some(1), Some(2), Some(3), Some(5), Some(9), Some(16), Some(30)];
    (bits[symbol as usize % 9], [0, 1, 258, -7, -2][symbol as usize % 5])
}
