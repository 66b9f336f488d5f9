//! Embedded records, and messages under trained models.

use fastrand::Rng;
use huffbake::{DecodeErrorKind, EncodeErrorKind, RecordError};
use huffbake_codegen::Builder;
use huffbake_tests::{check, text::MODELS};

const LICENCE: &str = include_str!("../LICENSE-APACHE");

huffbake::records!(mod automatic = "LICENSE-APACHE");
huffbake::records!(mod windows = "data/forms/bom-crlf.txt", model = "words", split = "lines");
huffbake::records!(mod as_text = "data/forms/bom-crlf.txt", split = "text");
huffbake::records!(mod unended = "data/forms/counter.json", model = tokens);
huffbake::records!(mod empty = "data/forms/empty.txt");
huffbake::records!(mod whole = ["data/forms/empty.txt", "data/forms/zero-count.txt"], split = "none");

#[test]
fn records_come_back_byte_for_byte_from_any_buffer_that_fits() {
    let odd: [&[u8]; 6] = [b"", b"\xff\xfe", b"a\nb\r\n", &[b'7'; 5000], b" leading space", b""];
    let expected: Vec<_> = LICENCE.lines().map(str::as_bytes).chain(odd).collect();
    for model in &MODELS {
        assert_eq!((model.len, model.max_record_len), (expected.len(), 5000));
        assert!((model.all)() == expected, "{}", model.name);
        for (index, record) in expected.iter().enumerate() {
            let mut exact = vec![0; record.len()];
            assert_eq!((model.get_into)(index, &mut exact), Ok(record.len()));
            assert_eq!(exact, *record);
            if let Some((_, short)) = exact.split_last_mut() {
                assert!(matches!((model.get_into)(index, short), Err(RecordError::BufferTooSmall { .. })));
            }
        }
        for index in [model.len, usize::MAX] {
            assert!(matches!((model.get_into)(index, &mut [0; 99]), Err(RecordError::OutOfRange { .. })));
        }
    }
}

#[test]
fn a_file_is_cut_at_line_feeds_and_loses_nothing_else() {
    assert!(automatic::iter().eq(LICENCE.lines()));
    assert!(automatic::STORED_BYTES < LICENCE.len() * 6 / 10);
    assert!(windows::iter().eq(["\u{feff}the 230\r", "of 131\r", "\r", "don't 12\r"]));
    assert!(as_text::iter().eq(["the 230", "of 131", "", "don't 12"]));
    assert!(unended::iter().eq([include_str!("../data/forms/counter.json")]));
    assert_eq!((empty::iter().len(), empty::get(0).is_err()), (0, true));
    assert!(whole::iter().eq(["", "a 5\nb 3\nc 0\n"]));
    assert_eq!(windows::get_str(1, &mut [0; windows::MAX_RECORD_LEN]), Ok("of 131\r"));
}

#[test]
fn any_bytes_round_trip_as_a_message() {
    let rng = &mut Rng::with_seed(17);
    for model in &MODELS {
        for _ in 0..300 {
            let at = rng.usize(..LICENCE.len() - 99);
            let mut message = LICENCE.as_bytes()[at..][..rng.usize(..99)].to_vec();
            message.iter_mut().step_by(rng.usize(1..40)).for_each(|byte| *byte = rng.u8(..));
            check::message(model, &message);
        }
        let message = b"the License and the Work, 1234567890 times";
        let packed = (model.encode)(message).unwrap();
        assert!(packed.len() < message.len());
        assert_eq!(
            (model.encode_into)(message, &mut vec![0; packed.len() - 1]).unwrap_err().kind(),
            EncodeErrorKind::OutputTooSmall
        );
        assert_eq!(
            (model.decode_into)(&packed, &mut [0; 41]).unwrap_err().kind(),
            DecodeErrorKind::OutputTooSmall
        );
        assert_eq!((model.decode)(&[]).unwrap_err().kind(), DecodeErrorKind::Truncated);
    }
}

#[test]
fn a_saved_model_gives_the_same_module_and_a_damaged_one_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.model");
    for model in ["bytes", "words", "tokens"] {
        for samples in [LICENCE, "", "\"\\'\t\u{ff} \u{ff}"] {
            let trained = Builder::messages(samples.lines()).model(model);
            trained.save_model(&path).unwrap();
            assert!(
                Builder::messages_from_file(&path).model(model).generate().unwrap()
                    == trained.generate().unwrap()
            );
            check_round_trip(&trained);
        }
        let saved = std::fs::read_to_string(&path).unwrap();
        std::fs::write(&path, saved.trim_end().rsplit_once('\n').unwrap().0).unwrap();
        assert!(Builder::messages_from_file(&path).generate().unwrap_err().to_string().contains("damaged"));
    }
}

fn check_round_trip(builder: &huffbake_codegen::TextBuilder) {
    let message = b"\0 something 123456 unseen\xff";
    builder
        .bake()
        .unwrap()
        .with_messages(|model| assert_eq!(model.decode(&model.encode(message).unwrap()).unwrap(), message));
}
