//! Code tables as specifications and programs have them.

mod reading;

use huffbake_codegen::Builder;
use reading::{builder, codewords, reading};
use std::collections::BTreeMap;

#[test]
fn a_codeword_is_read_with_its_length_in_any_spelling() {
    let tables = [
        "a\t1\t1\nb\t1\t2\nc\t0\t2\n",
        "a 1 0x1\nb 2 0x1\nc 2 0x0\n",
        "symbol,len,code\na,1,0b1\nb,2,0b1\nc,2,0b0\n",
        "| symbol | codeword | length |\n|-|-|-|\n| a | 1 | 1 |\n| b | 01 | 2 |\n| c | 00 | 2 |\n",
        "const T: [(char, u8, u8); 3] = [('a', 0b1, 1), ('b', 0b01, 2), ('c', 0b00, 2)];",
        "{'a': '1', 'b': '01', 'c': '00'}",
        "a: 1\nb: 01\nc: 00\n",
    ];
    for table in tables {
        assert_eq!(reading(builder(table).input("codewords")), "a=1|b=01|c=00", "{table}");
    }
    let decimal = "symbol,code,length\na,0,1\nb,2,2\nc,6,3\nd,7,3\n";
    assert_eq!(reading(builder(decimal).input("codewords")), "a=0|b=10|c=110|d=111");
    let grouped = "0 1\n1 0001 1\n2 0000 0001 01\n";
    assert_eq!(reading(builder(grouped).input("codewords")), "0=1|1=00011|2=0000000101");
    let too_long = "symbol,codeword,length\na,111,2\nb,0,1\n";
    assert!(
        reading(builder(too_long).input("codewords")).contains("line 2: \"111\" does not fit its length")
    );
}

#[test]
fn tables_in_memory_need_no_file() {
    assert_eq!(reading(Builder::from_lengths([2u8, 0, 1, 2])), "0=10|2=0|3=11");
    assert_eq!(
        reading(Builder::from_lengths([('z', 1), ('y', 2), ('x', 2)]).order("as-listed")),
        "x=11|y=10|z=0"
    );
    assert_eq!(reading(Builder::from_codewords([(0x1u32, 1u8), (0x1, 2), (0x0, 2)])), "0=1|1=01|2=00");
    assert_eq!(reading(Builder::from_codewords([(-1, "01"), (0, "1")])), "-1=01|0=1");
    assert!(reading(Builder::from_codewords([(0x4u32, 2u8)])).starts_with("error"));
}

/// The tables of a JPEG file: how many codewords have each length, and their symbols.
fn huffman_tables(jpeg: &[u8]) -> Vec<(&[u8], &[u8])> {
    let (mut tables, mut rest) = (Vec::new(), &jpeg[2..]);
    while rest[1] != 0xda {
        let segment;
        (segment, rest) = rest.split_at(2 + usize::from(u16::from_be_bytes([rest[2], rest[3]])));
        if segment[1] == 0xc4 {
            tables.push(segment[5..].split_at(16));
        }
    }
    tables
}

/// The codewords by figures C.1 and C.2 of T.81.
fn by_the_standard(counts: &[u8], symbols: &[u8]) -> BTreeMap<String, String> {
    let (mut table, mut symbols, mut next) = (BTreeMap::new(), symbols.iter(), 0);
    for (len, &count) in (1..).zip(counts) {
        for symbol in symbols.by_ref().take(count.into()) {
            table.insert(symbol.to_string(), format!("{next:0len$b}"));
            next += 1;
        }
        next *= 2;
    }
    table
}

#[test]
fn optimised_jpeg_tables_keep_the_order_of_their_symbols() {
    // Rare symbols pass 16 bits in a picture of this size, and the limit then breaks their order.
    const SIDE: u32 = 640;
    let rng = &mut fastrand::Rng::with_seed(81);
    let pixels: Vec<_> =
        (0..SIDE * SIDE).map(|at| (at / 2000) as u8 ^ rng.u8(..=(at / 9000) as u8)).collect();
    let mut jpeg = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut jpeg, 90);
    encoder.set_optimized_huffman_tables(true);
    encoder.encode(&pixels, SIDE as u16, SIDE as u16, jpeg_encoder::ColorType::Luma).unwrap();

    let mut out_of_order = 0;
    for (counts, symbols) in huffman_tables(&jpeg) {
        let expected = by_the_standard(counts, symbols);
        let rows = || symbols.iter().map(|symbol| (*symbol, expected[&symbol.to_string()].len()));
        let table: String = rows().map(|(symbol, len)| format!("{symbol},{len}\n")).collect();
        let source = format!("const BITS: [u8; 16] = {counts:?};\nconst HUFFVAL: &[u8] = &{symbols:#04x?};");
        let listed = [builder(&table[..]).input("lengths"), Builder::from_lengths(rows())]
            .map(|code| code.order("as-listed"));
        for code in listed.into_iter().chain([builder(source)]) {
            assert_eq!(codewords(&code.bake().unwrap()), expected);
        }
        let sorted = builder(table).input("lengths").bake().unwrap();
        assert_eq!(codewords(&sorted) != expected, sorted.warnings().concat().contains("`as-listed`"));
        out_of_order += usize::from(codewords(&sorted) != expected);
    }
    assert!(out_of_order > 0);
}

#[test]
fn an_exported_code_is_the_same_code() {
    let codes = [
        builder("run,level,code\n0,1,11\n1,-1,011\n0,300,0100\n")
            .input("codewords")
            .symbol_column("run,level"),
        builder("-70000,5\n3,2\n").symbols("int"),
        builder("a 1\nb 01\na 001\n").input("codewords"),
        builder("9,1\n7,2\n4,2\n").input("lengths").order("as-listed"),
    ];
    for code in codes {
        let baked = code.bake().unwrap();
        assert_eq!(builder(baked.export()).bake().unwrap().fingerprint(), baked.fingerprint());
    }
}

#[test]
fn a_sample_that_names_a_file_gets_a_warning() {
    let name = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    assert!(reading::remarks(Builder::from_sample(name, "byte")).contains("the name of the file"));
    assert_eq!(reading::remarks(Builder::from_sample("no such file", "byte")), "");
}

#[test]
fn an_end_symbol_keeps_the_codeword_of_its_row() {
    let tables = [
        ("0,2\n1,2\n2,2\n3,2\n", "shortest-first"),
        ("3,2\n1,2\n0,2\n2,2\n", "as-listed"),
        ("0,1\n1,3\n2,3\n3,2\n", "longest-first"),
    ];
    for (table, order) in tables {
        let code = builder(table).input("lengths").order(order);
        for end in ["0", "1", "2", "3"] {
            let mut found = codewords(&code.clone().end_symbol(end).bake().unwrap());
            let codeword = found.remove("the end symbol").unwrap();
            found.insert(end.to_owned(), codeword);
            assert_eq!(found, codewords(&code.bake().unwrap()));
        }
        assert!(reading(code.end_symbol(4)).contains("the code has no codeword for \"4\""));
    }
}

#[test]
fn values_and_the_end_survive_an_export() {
    let table = "run,level,code\n0,1,11\n1,1,011\n0,2,0100\nEOB,,10\n";
    let code =
        builder(table).input("codewords").symbol_column("run,level").end_symbol("EOB").base_column("level");
    let exported = code.extra_form("sign").bake().unwrap().export();
    assert!(
        exported.ends_with("0,2\t0100\textra=0\tbase=2\n1,1\t011\textra=0\tbase=1\nend\t10\n"),
        "{exported}"
    );
    assert_eq!(builder(&exported[..]).bake().unwrap().export(), exported);
}

#[test]
fn values_that_cannot_be_are_refused() {
    let with = |rows: &str| {
        reading(
            builder(format!("symbol,length,extra,base\n{rows}"))
                .input("lengths")
                .extra_column("extra")
                .base_column("base"),
        )
    };
    assert!(with("a,1,32,0\n").contains("line 2: \"32\" is not a number of extra bits"));
    assert!(with("a,1,3,x\n").contains("line 2: the base \"x\""));
    assert!(with("a,1,31,1\n").contains("line 2: the base and the extra bits give values that no i32 holds"));
    assert!(reading(builder("a 5\nb 3\n").extra_form("jpeg")).contains("`extra_column`"));
}
