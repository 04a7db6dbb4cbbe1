#[derive(Debug, PartialEq)]
pub enum Markup {
    #[token("-->")]
    End,
    #[regex("<[^>]*>")]
    Tag,
    #[fallback]
    Text,
}
