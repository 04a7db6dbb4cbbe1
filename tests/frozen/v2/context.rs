#[derive(Clone, Debug, PartialEq)]
#[lexgen(skip(" +", mode = "*"), mode("query", extends = "default"))]
#[lexgen(at_end = |lex| lex.emit(Context::End(lex.slice()), lex.span()))]
pub enum Context<'s> {
    #[regex(r"(?-u:\b)[a-z]+")]
    Name,
    #[token("/", after(Name, Close))]
    Slash,
    #[regex("/[^/]+/", not_after(Name, Close))]
    Pattern,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    LongText,
    #[regex("(?<amount>[0-9]+)(?<unit>px|em)?")]
    #[lexgen(describe = "a length")]
    Length { amount: &'s str, unit: Option<&'s str> },
    #[token("yield", when = |lex| lex.mode_depth() > 0)]
    Yield,
    #[token("(", |lex| lex.push_mode("query"))]
    Open,
    #[token(")", not_preceded_by = " ")]
    Close,
    #[regex("<[a-c]+>", except = "<a+>", and = "<.{1,3}>", followed_by = "[ ;]")]
    Tag,
    #[regex("[-+*%&|^~,.:;!?]|-->|&&|\\.\\.\\.|#[0-9a-f]{6}|'.'")]
    Sign,
    End(&'s str),
}

#[derive(Debug, PartialEq)]
pub enum Rest {
    #[regex("(?s)=.*")]
    All,
    #[regex("a|a(bc)+de")]
    Short,
    #[regex("a(bc)+", when = |lex| lex.span().len() > 3)]
    Asked,
}

/// Keywords whose hash is sparse, and so has slots.
#[derive(Debug, PartialEq)]
#[lexgen(skip " ")]
pub enum Crowded {
    #[regex("aak|aal|aam|aan|aap|aar|aas|aat|aek|ael|aem|aen|aep|aer|aes|aet|aik|ail|aim|ain|aip|air|ais|ait|aok|aol|aom|aon|aop|aor|aos|aot|auk|aul|aum|aun|aup|aur|aus|aut|bak|bal|bam|ban|bap|bar|bas|bat|bek|bel|bem|ben|bep|ber|bes|bet|bik|bil|bim|bin|bip|bir|bis|bit|bok|bol|bom|bon|bop|bor|bos|bot|buk|bul|bum|bun|bup|bur|bus|but|cak|cal|cam|can|cap|car|cas|cat|cek|cel|cem|cen|cep|cer|ces|cet|cik|cil|cim|cin|cip|cir|cis|cit|cok|col|com|con|cop|cor|cos|cot|cuk|cul|cum|cun|cup|cur|cus|cut")]
    Keyword,
    #[regex("[a-z]+")]
    Name,
}
