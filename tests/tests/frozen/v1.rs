//! Files that name `__private::v1`.

// Later compilers may have more lints.
#[allow(warnings, clippy::all, clippy::pedantic)]
mod frozen {
    include!("../../frozen/v1/rules.generated.rs");
    include!("../../frozen/v1/Rules.g4.generated.rs");
    include!("../../frozen/v1/wide.generated.rs");
    include!("../../frozen/v1/fallback.generated.rs");

    pub mod channels {
        include!("../../frozen/v1/Channels.g4.generated.rs");
    }
}

#[path = "every_version.rs"]
mod every_version;

/// The items that no file above names, and cells that only an automaton of 65,536 states would need.
#[test]
fn the_rest_of_version_1() {
    use lexgen::__private::v1::{self as rt, Accept, Automaton, Cells, Classes, Tables, Trie};
    #[allow(unused_imports)]
    use lexgen::__private::v1::{Block, FieldResult, Mask, Read, State, StateSet};

    const NONE: Cells = Cells::U8(b"");
    static ANY_BYTE: Tables<()> = Tables {
        automaton: Automaton {
            classes: Classes {
                bytes: Cells::U8(&[0; 256]),
                wide: Trie { top: NONE, middle: NONE, leaves: NONE },
            },
            class_count: 1,
            next: Cells::U32(b"\0\0\0\0\x02\0\0\0\0\0\0\0"),
            accepts: Cells::U8(b"\0\0\x01"),
            entries: Cells::U8(b"\x01\x01\x01"),
        },
        outcomes: &[&[Accept::always(())]],
        keywords: &[],
        lookahead: None,
        fallback: None,
        empty_modes: &[],
        recursion: None,
    };
    let mut lexer = frozen::Bytes::lexer(b"go");
    assert!(matches!(rt::advance_by_tables(&mut lexer, &ANY_BYTE), rt::Next::Rule(())));
    assert_eq!(lexer.span(), 0..1);
}
