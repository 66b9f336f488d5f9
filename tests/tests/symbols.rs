//! Each type of symbol in generated code.

huffbake::codec!(mod texts = "data/forms/rust-text.tsv");
huffbake::codec!(mod variants = "data/variants.tsv", symbols = "enum");
huffbake::codec!(mod characters = "data/forms/uniq-c-chars.txt");
huffbake::codec!(mod signed = "data/reported/signed.csv", symbols = "int", unseen = "escape");
huffbake::codec!(mod pairs = "data/reported/run-level.csv", input = "codewords", symbol_column = "run,level");
huffbake::codec!(mod twice = "data/two-codewords.txt", input = "codewords");

#[test]
fn text_has_ids_and_a_look_up() {
    let all: Vec<_> = (0..).map_while(texts::Symbol::from_id).collect();
    assert!(all.iter().map(|symbol| symbol.text()).eq([
        "fn",
        "\"};",
        "*/",
        "\\",
        "</script>",
        "\u{202e}abc"
    ]));
    assert_eq!(all.len() as u32, texts::Symbol::COUNT);
    assert!(all.iter().all(|&symbol| texts::Symbol::from_text(symbol.text()) == Some(symbol)));
    assert_eq!(texts::Symbol::from_text("f"), None);
    assert_eq!(texts::decode(&texts::encode(&all).unwrap()), Ok(all));
}

#[test]
fn variants_have_their_documented_names() {
    use variants::Symbol::{self, *};
    let named = [NotFound, Fn, SymbolSelf, Symbol404, U2bU3d, CafUe9, LeftParen, U20, Some, U60];
    assert_eq!(
        named.map(Symbol::text),
        ["NOT_FOUND", "fn", "Self", "404", "+=", "café", "leftParen", " ", "some", "`"]
    );
    assert_eq!((Symbol::from_text("fn"), Symbol::ALL.len()), (Option::Some(Fn), named.len()));
}

#[test]
fn characters_are_chars() {
    let text = ['ü', ' ', '\u{85}', '\\', '"'];
    assert_eq!(characters::decode(&characters::encode(&text).unwrap()).unwrap(), text);
    assert_eq!(
        characters::encode(&['e', 'x']).unwrap_err().to_string(),
        "symbol 120 (0x78) at position 1 has no codeword; list it, or set `unseen` to `escape`"
    );
}

#[test]
fn negative_numbers_are_signed_also_when_escaped() {
    let numbers: [i16; 5] = [-1, 0, 1, i16::MIN, 300];
    assert_eq!(signed::decode(&signed::encode(&numbers).unwrap()).unwrap(), numbers);
}

#[test]
fn several_columns_are_a_tuple() {
    let symbols: [(u8, u8); 3] = [(0, 1), (1, 1), (0, 2)];
    assert_eq!(pairs::encode(&symbols).unwrap(), [0b1101_1010, 0b0100_0000]);
    assert_eq!(pairs::decode(&[0b1101_1010, 0b0100_0000]).unwrap(), symbols);
    assert!(pairs::encode(&[(1, 2)]).is_err());
}

#[test]
fn a_symbol_with_two_codewords_is_written_with_the_shorter() {
    assert_eq!(twice::decode(&[0b0011_0110]).unwrap(), ['a', 'a', 'b']);
    assert_eq!(twice::encode(&['a', 'a', 'b']).unwrap(), [0b1101_1000]);
}
