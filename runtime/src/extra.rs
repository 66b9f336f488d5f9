//! The raw bits that follow a codeword, and the value that they give.

/// How many raw bits a symbol has, and its base. They are read as a number in the code's bit order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// The base plus the bits.
    Unsigned(u32, i32),
    /// The same, then one more bit, which is 1 for negative.
    Sign(u32, i32),
    /// The base plus the bits as T.81, figure F.12, extends them: the lower half is negative.
    Jpeg(u32, i32),
}

impl Extra {
    /// No bits, and the value 0.
    pub const NONE: Self = Self::Unsigned(0, 0);
    /// The most bits beside a sign.
    pub const MAX_BITS: u32 = 31;

    /// How many bits follow the codeword.
    #[inline(always)]
    pub fn count(self) -> u32 {
        match self {
            Self::Unsigned(bits, _) | Self::Jpeg(bits, _) => bits,
            Self::Sign(bits, _) => bits + 1,
        }
    }

    /// The value of `raw`, which is all those bits.
    #[inline(always)]
    pub fn value(self, raw: u32, lsb: bool) -> i32 {
        match self {
            Self::Unsigned(_, base) => base.wrapping_add_unsigned(raw),
            Self::Sign(bits, base) => {
                let (offset, sign) = if lsb { (raw & most(bits), raw >> bits) } else { (raw >> 1, raw & 1) };
                let magnitude = base.wrapping_add_unsigned(offset);
                if sign == 1 { magnitude.wrapping_neg() } else { magnitude }
            }
            Self::Jpeg(bits, base) => {
                let value = base.wrapping_add_unsigned(raw);
                if raw <= most(bits) / 2 { value.wrapping_sub_unsigned(most(bits)) } else { value }
            }
        }
    }

    /// The bits that give `value`, if any do.
    #[inline(always)]
    pub fn raw(self, value: i32, lsb: bool) -> Option<u32> {
        let within = |offset: i64, bits: u32| u32::try_from(offset).ok().filter(|&raw| raw <= most(bits));
        let value = i64::from(value);
        match self {
            Self::Unsigned(bits, base) => within(value - i64::from(base), bits),
            Self::Sign(bits, base) => {
                let with = |sign: u32, magnitude: i64| {
                    let offset = within(magnitude - i64::from(base), bits)?;
                    Some(if lsb { offset | sign << bits } else { offset << 1 | sign })
                };
                with(0, value).or_else(|| with(1, -value))
            }
            Self::Jpeg(bits, base) => {
                let difference = value - i64::from(base);
                let has_this_size = u64::BITS - difference.unsigned_abs().leading_zeros() == bits;
                has_this_size.then_some((difference - i64::from(difference < 0)) as u32 & most(bits))
            }
        }
    }
}

/// The highest number that fits `bits` bits.
#[inline(always)]
fn most(bits: u32) -> u32 {
    !(u32::MAX << bits)
}
