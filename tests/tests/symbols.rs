//! Symbols that are text, whatever the text.

huffbake::codec!(mod texts = "data/forms/rust-text.tsv");
huffbake::codec!(mod variants = "data/variants.tsv", symbols = "enum");
huffbake::codec!(mod characters = "data/forms/uniq-c-chars.txt");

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
        "symbol 120 (0x78) at position 1 has no codeword"
    );
}
