//! What rustc prints for a derive with mistakes.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
