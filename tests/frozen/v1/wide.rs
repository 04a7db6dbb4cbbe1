/// More keywords than a table without shifts holds, and more states than a byte can number.
#[derive(Debug, PartialEq)]
#[lexgen(skip " +")]
pub enum Wide {
    #[regex("yaa|yab|yac|yad|yae|yaf|yba|ybb|ybc|ybd|ybe|ybf|yca|ycb|ycc|ycd|yce|ycf|yda|ydb|ydc|ydd|yde|ydf|yea|yeb|yec|yed|yee|yef|yfa|yfb|yfc|yfd|yfe|yff|yga|ygb|ygc|ygd|yge|ygf|yha|yhb|yhc|yhd|yhe|yhf|xaa|xab|xac|xad|xae|xaf|xba|xbb|xbc|xbd|xbe|xbf|xca|xcb|xcc|xcd|xce|xcf|xda|xdb|xdc|xdd|xde|xdf|xea|xeb|xec|xed|xee|xef|xfa|xfb|xfc|xfd|xfe|xff|xga|xgb|xgc|xgd|xge|xgf|xha|xhb|xhc|xhd|xhe|xhf|selaa|selab|selac|selad|selae|selaf|selba|selbb|selbc|selbd|selbe|selbf|selca|selcb|selcc|selcd|selce|selcf|selda|seldb|seldc|seldd|selde|seldf|selea|seleb|selec|seled|selee|selef|selfa|selfb|selfc|selfd|selfe|selff|selga|selgb|selgc|selgd|selge|selgf|selha|selhb|selhc|selhd|selhe|selhf|current_time_zonaa|current_time_zonab|current_time_zonac|current_time_zonad|current_time_zonae|current_time_zonaf|current_time_zonba|current_time_zonbb|current_time_zonbc|current_time_zonbd|current_time_zonbe|current_time_zonbf|current_time_zonca|current_time_zoncb|current_time_zoncc|current_time_zoncd|current_time_zonce|current_time_zoncf|current_time_zonda|current_time_zondb|current_time_zondc|current_time_zondd|current_time_zonde|current_time_zondf|current_time_zonea|current_time_zoneb|current_time_zonec|current_time_zoned|current_time_zonee|current_time_zonef|current_time_zonfa|current_time_zonfb|current_time_zonfc|current_time_zonfd|current_time_zonfe|current_time_zonff|current_time_zonga|current_time_zongb|current_time_zongc|current_time_zongd|current_time_zonge|current_time_zongf|current_time_zonha|current_time_zonhb|current_time_zonhc|current_time_zonhd|current_time_zonhe|current_time_zonhf", priority = 90)]
    Keyword,
    #[regex("[a-z_]+")]
    Name,
    #[regex("#[0-9]{300}")]
    Serial,
}

/// Callbacks that use the lexer, in an enum with a parameter.
#[derive(Clone, Debug, PartialEq)]
#[lexgen(type Text = &str, skip " ", error(lexgen::Error, |lex| lexgen::Error::new(lex.span(), lexgen::Reason::Rejected)))]
pub enum Calls<'s, Text> {
    #[regex("[a-z]+")]
    Name(Text),
    #[token("-", |lex| if matches!(lex.peek(), Some(Ok(Calls::Name(_)))) { Calls::Sign } else { Calls::Minus })]
    Minus,
    Sign,
    #[token("#", |lex| { lex.bump(lex.remainder().find('\n').unwrap_or(0)); lex.slice() })]
    Comment(&'s str),
    #[token("@", |lex| lex.next().is_some())]
    At,
    #[token("_", lexgen::skip)]
    Blank,
}
