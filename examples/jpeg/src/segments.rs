//! The segments around the scans: T.81, annex B.

use crate::scan::{self, Member};
use crate::{Component, Picture, Result};
use huffbake::jpeg::{ac_chrominance, ac_luminance, dc_chrominance, dc_luminance};
use huffbake::{BitReader, Codebook};

type Code = &'static Codebook<u8>;

/// For DC and for AC, the codes that the tables 0 and 1 have unless the file says otherwise.
static TYPICAL: [[Code; 2]; 2] = [
    [&dc_luminance::CODEBOOK, &dc_chrominance::CODEBOOK],
    [&ac_luminance::CODEBOOK, &ac_chrominance::CODEBOOK],
];

fn take<'a>(rest: &mut &'a [u8], len: usize) -> Result<&'a [u8]> {
    Ok(rest.split_off(..len).ok_or("the file or a segment ends too early")?)
}

fn number(rest: &mut &[u8], bytes: usize) -> Result<usize> {
    Ok(take(rest, bytes)?.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// The two halves of a byte.
fn halves(rest: &mut &[u8]) -> Result<(usize, usize)> {
    number(rest, 1).map(|byte| (byte >> 4, byte & 15))
}

pub fn marker(rest: &mut &[u8]) -> Result<u8> {
    match rest.iter().take_while(|&&byte| byte == 0xff).count() {
        0 if !rest.is_empty() => Err("a marker is missing".into()),
        fill => Ok(take(rest, fill + 1)?[fill]),
    }
}

/// Whether `code` has the codewords of a table: so many of each length, for these symbols.
fn is_table(code: Code, counts: &[u8], mut symbols: &[u8]) -> bool {
    let mut window = 0u32;
    (1..).zip(counts).all(|(len, &count)| {
        symbols.split_off(..count.into()).unwrap_or_default().iter().all(|&symbol| {
            let bytes = window.to_be_bytes();
            let mut reader = BitReader::new(&bytes);
            window = window.wrapping_add(1 << (32 - len));
            code.decode_symbol(&mut reader) == Ok(symbol) && reader.position() == len
        })
    })
}

struct Decoder {
    picture: Picture,
    codes: [[Code; 4]; 2],
    dc_steps: [u16; 4],
    interval: usize,
}

impl Decoder {
    fn huffman_tables(&mut self, mut segment: &[u8]) -> Result<()> {
        while !segment.is_empty() {
            let (class, id) = halves(&mut segment)?;
            let counts = take(&mut segment, 16)?;
            let symbols = take(&mut segment, counts.iter().map(|&count| usize::from(count)).sum())?;
            let slot = self
                .codes
                .get_mut(class)
                .and_then(|codes| codes.get_mut(id))
                .ok_or("an invalid Huffman table")?;
            let typical = TYPICAL[class].into_iter().find(|code| is_table(code, counts, symbols));
            *slot = typical
                .ok_or("the file has Huffman tables of its own, and only the typical ones are baked in")?;
        }
        Ok(())
    }

    fn quantisation_tables(&mut self, mut segment: &[u8]) -> Result<()> {
        while !segment.is_empty() {
            let (precision, id) = halves(&mut segment)?;
            let bytes = if precision == 0 { 1 } else { 2 };
            self.dc_steps[id % 4] = number(&mut take(&mut segment, 64 * bytes)?, bytes)? as u16;
        }
        Ok(())
    }

    fn frame(&mut self, mut segment: &[u8], file_len: usize) -> Result<()> {
        let (bits, height, width) =
            (number(&mut segment, 1)?, number(&mut segment, 2)?, number(&mut segment, 2)?);
        let mut picture = Picture { width, height, components: Vec::new() };
        for _ in 0..number(&mut segment, 1)? {
            let (id, (across, down)) = (number(&mut segment, 1)? as u8, halves(&mut segment)?);
            let quantiser = number(&mut segment, 1)? % 4;
            picture.components.push(Component { id, across, down, quantiser, ..Component::default() });
        }
        let is_sampled = |plane: &Component| (1..=4).contains(&plane.across) && (1..=4).contains(&plane.down);
        if bits != 8
            || width * height == 0
            || ![1, 3].contains(&picture.components.len())
            || !picture.components.iter().all(is_sampled)
        {
            return Err("the frame is not a grey or colour picture of 8 bits".into());
        } else if width.div_ceil(8) * height.div_ceil(8) > 2 * file_len {
            return Err("the file is too short for a picture of this size".into());
        }
        let (across, down) = picture.unit();
        for plane in &mut picture.components {
            plane.stride = width.div_ceil(8 * across) * plane.across;
            plane.blocks = vec![[0; 64]; plane.stride * height.div_ceil(8 * down) * plane.down];
        }
        self.picture = picture;
        Ok(())
    }

    /// Decodes the scan that has this header, and returns what follows it.
    fn scan<'a>(&mut self, mut header: &[u8], data: &'a [u8]) -> Result<&'a [u8]> {
        let mut members = Vec::new();
        for _ in 0..number(&mut header, 1)?.max(1) {
            let (id, (dc, ac)) = (number(&mut header, 1)? as u8, halves(&mut header)?);
            let planes = &mut self.picture.components;
            let component = planes
                .iter()
                .position(|plane| plane.id == id && !plane.is_decoded)
                .ok_or("a scan has an unknown component")?;
            planes[component].dc_step = self.dc_steps[planes[component].quantiser];
            planes[component].is_decoded = true;
            members.push(Member {
                component,
                dc: self.codes[0][dc % 4],
                ac: self.codes[1][ac % 4],
                prediction: 0,
            });
        }
        scan::decode(data, &mut self.picture, &mut members, self.interval)
    }
}

/// Decodes every coefficient of `file`.
///
/// # Errors
/// If the file is damaged, is not a baseline JPEG, or has Huffman tables of its own.
pub fn decode(file: &[u8]) -> Result<Picture> {
    let mut rest = file.strip_prefix(&[0xff, 0xd8]).ok_or("this is not a JPEG file")?;
    let codes = TYPICAL.map(|[luminance, chrominance]| [luminance, chrominance, chrominance, chrominance]);
    let mut decoder = Decoder { picture: Picture::default(), codes, dc_steps: [1; 4], interval: 0 };
    let is_whole = |planes: &[Component]| !planes.is_empty() && planes.iter().all(|plane| plane.is_decoded);
    while !is_whole(&decoder.picture.components) {
        let marker = marker(&mut rest)?;
        let len = number(&mut rest, 2)?.saturating_sub(2);
        let mut segment = take(&mut rest, len)?;
        match marker {
            0xc0 | 0xc1 => decoder.frame(segment, file.len())?,
            0xc4 => decoder.huffman_tables(segment)?,
            0xc2..=0xcf => return Err("this is not a baseline JPEG".into()),
            0xda => rest = decoder.scan(segment, rest)?,
            0xdb => decoder.quantisation_tables(segment)?,
            0xdd => decoder.interval = number(&mut segment, 2)?,
            _ => {}
        }
    }
    Ok(decoder.picture)
}
