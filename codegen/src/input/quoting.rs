//! Strings in quotes, with the escapes of Rust, JSON, Python and C.

/// The character of the escape that `text` starts with, after its backslash, and what follows.
/// Rust writes a zero byte before a digit as `\0`, so `octal` must say whether it can be that.
fn escape(text: &str, octal: bool) -> Option<(char, &str)> {
    fn digits(text: &str, count: usize, radix: u32) -> Option<(u32, &str)> {
        let (digits, rest) = text.split_at_checked(count)?;
        Some((u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?, rest))
    }
    if let Some((byte @ ..256, rest)) = digits(text, 3, 8).filter(|_| octal) {
        return Some((char::from_u32(byte)?, rest));
    }
    let (kind, rest) = (*text.as_bytes().first()?, text.get(1..)?);
    let (number, rest) = match kind {
        b'\\' | b'"' | b'\'' | b'/' => (kind.into(), rest),
        b'x' => digits(rest, 2, 16)?,
        b'U' => digits(rest, 8, 16)?,
        b'u' if rest.starts_with('{') => {
            let (number, rest) =
                digits(&rest[1..], rest.bytes().take(8).position(|byte| byte == b'}')? - 1, 16)?;
            (number, &rest[1..])
        }
        b'u' => match digits(rest, 4, 16)? {
            (high @ 0xd800..0xdc00, rest) => {
                let (low, rest) = digits(rest.strip_prefix("\\u")?, 4, 16)?;
                (
                    0x10000 + ((high - 0xd800) << 10) + low.checked_sub(0xdc00).filter(|&low| low < 0x400)?,
                    rest,
                )
            }
            other => other,
        },
        _ => (b"0......abtnvfr".iter().position(|&name| name == kind && name != b'.')? as u32, rest),
    };
    Some((char::from_u32(number)?, rest))
}

/// The text in the quotes that `text` starts with, and what follows them.
pub(crate) fn unquote(text: &str) -> Option<(String, &str)> {
    let quote = *text.as_bytes().first().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let (mut unquoted, mut rest) = (String::new(), &text[1..]);
    loop {
        let at = rest.bytes().position(|byte| byte == quote || byte == b'\\')?;
        unquoted.push_str(&rest[..at]);
        if rest.as_bytes()[at] == quote {
            return Some((unquoted, &rest[at + 1..]));
        }
        let c;
        (c, rest) = escape(&rest[at + 1..], quote == b'\'')?;
        unquoted.push(c);
    }
}

/// `text` with its escapes read. A lone backslash stands for itself.
pub(super) fn unescape(mut text: &str) -> Option<String> {
    if text == "\\" {
        return Some(text.to_owned());
    }
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        let (c, rest) = escape(after, true)?;
        plain.push_str(before);
        plain.push(c);
        text = rest;
    }
    Some(plain + text)
}

/// The inside of `text` if it is all in quotes of any kind, whether or not its writer escaped it.
pub(super) fn unwrap(text: &str) -> Option<String> {
    const PAIRS: [(char, char); 5] =
        [('\'', '\''), ('"', '"'), ('`', '`'), ('\u{2018}', '\u{2019}'), ('\u{201c}', '\u{201d}')];
    let text = text.strip_prefix(['b', 'u']).filter(|rest| rest.starts_with(['\'', '"'])).unwrap_or(text);
    if let Some((inside, "")) = unquote(text) {
        return Some(inside);
    }
    let inside = PAIRS.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))?;
    // YAML doubles a single quote.
    Some(if text.starts_with('\'') { inside.replace("''", "'") } else { inside.to_owned() })
}
