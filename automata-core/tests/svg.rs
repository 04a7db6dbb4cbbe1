//! What an SVG image shows, and where.

#![cfg(feature = "full")]

use automata_core::{CharSet, Dfa, Drawing, Limit, Nfa, Regex, Tag};

const PATTERNS: [&str; 6] = [
    "(a|bb)*(ac)+",
    "[01]*(00|11)[01]*",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"/\*([^*]|\*+[^*/])*\*+/",
    "[ab]*a[ab]{3}",
    "([一二三四五六]|😀x)+[a-z]*",
];

fn thompson(pattern: &str) -> Nfa {
    Nfa::thompson(&Regex::parse(pattern).unwrap(), Tag::new(0), Limit::default()).unwrap()
}

fn image_of(nfa: &Nfa) -> String {
    Drawing::of_nfa(nfa, |_| "Token".into()).to_svg()
}

fn elements<'a>(image: &'a str, name: &str) -> Vec<&'a str> {
    image.lines().filter(|line| line.starts_with(&format!("<{name} "))).collect()
}

fn number(element: &str, attribute: &str) -> f64 {
    let (_, rest) = element.split_once(&format!(" {attribute}=\"")).unwrap();
    rest.split_once('"').unwrap().0.parse().unwrap()
}

fn content(element: &str) -> &str {
    element.split_once('>').unwrap().1.strip_suffix("</text>").unwrap()
}

/// The centre and the half size, each as x and y.
#[derive(Clone, Copy, Debug)]
struct Area([f64; 2], [f64; 2]);

impl Area {
    fn of_ellipse(element: &str) -> Self {
        Self(["cx", "cy"].map(|a| number(element, a)), ["rx", "ry"].map(|a| number(element, a)))
    }

    fn of_text(element: &str) -> Self {
        let half_width = content(element).chars().map(|c| if c < '一' { 4.2 } else { 8.4 }).sum();
        Self([number(element, "x"), number(element, "y") - 4.0], [half_width, 7.0])
    }

    fn overlaps(self, other: Self) -> bool {
        (0..2).all(|i| (self.0[i] - other.0[i]).abs() < self.1[i] + other.1[i])
    }

    fn contains(self, other: Self) -> bool {
        (0..2).all(|i| (self.0[i] - other.0[i]).abs() + other.1[i] <= self.1[i])
    }
}

fn assert_nothing_overlaps(image: &str, state_count: usize) {
    let mut areas: Vec<_> = elements(image, "ellipse").into_iter().map(Area::of_ellipse).collect();
    areas.dedup_by(|inner, outer| outer.contains(*inner));
    assert_eq!(areas.len(), state_count);
    let mut states = areas.clone().into_iter();
    let mut state = None;
    // A state's number and name lie inside it, and the numbers come before any label.
    for text in elements(image, "text") {
        let area = Area::of_text(text);
        if content(text) != "Token" {
            state = states.next();
        }
        match state {
            Some(state) => assert!(state.contains(area), "{text} sticks out"),
            None => areas.push(area),
        }
    }
    let half = ["width", "height"].map(|a| number(elements(image, "svg")[0], a) / 2.0);
    // So sorted, an area need only be compared with the few that begin before it ends.
    let left = |area: &Area| area.0[0] - area.1[0];
    areas.sort_by(|a, b| left(a).total_cmp(&left(b)));
    for (index, area) in areas.iter().enumerate() {
        assert!(Area(half, half).contains(*area), "{area:?} is cut off");
        for other in areas[index + 1..].iter().take_while(|a| left(a) < area.0[0] + area.1[0]) {
            assert!(!area.overlaps(*other), "{area:?} overlaps {other:?}");
        }
    }
}

#[test]
fn states_and_labels_do_not_overlap() {
    for pattern in PATTERNS {
        let nfa = thompson(pattern);
        assert_nothing_overlaps(&image_of(&nfa), nfa.state_count());
        let dfa = Dfa::parse(pattern).unwrap();
        let image = Drawing::of_dfa(&dfa, |_| "Token".into()).to_svg();
        assert_nothing_overlaps(&image, dfa.state_count());
        assert_eq!(elements(&image, "polygon").len(), dfa.arcs().len() + 1);
    }
}

#[test]
fn odd_shapes_are_drawn_in_full() {
    let mut nfa = Nfa::new();
    let [a, b, unreachable, _isolated] = [(); 4].map(|()| nfa.add_state());
    nfa.add_start(a);
    nfa.add_start(b);
    nfa.set_tag(b, Tag::new(0));
    for (from, to) in [(a, b), (a, b), (b, a), (b, b), (b, b), (unreachable, a)] {
        nfa.add_arc(from, CharSet::from('x'), to);
    }
    let image = image_of(&nfa);
    assert_nothing_overlaps(&image, 4);
    assert_eq!(image.matches(">x</text>").count(), 6);
    assert_eq!(elements(&image, "ellipse").len(), 5, "one border is double");
    assert_eq!(elements(&image, "polygon").len(), 7, "two starts, four arcs, one shared loop");
    assert_eq!(image, image_of(&nfa));
}

#[test]
fn markup_stays_text() {
    let dfa = Dfa::parse(r"<&\x00\x{FFFF}").unwrap();
    let drawing = Drawing::of_dfa(&dfa, |_| "</text>&amp;]]>\u{1}\u{FFFE}".into());
    let image = drawing.with_entry_names(|_| Some("<!--".into())).to_svg();
    assert!(image.contains(">&lt;/text&gt;&amp;amp;]]&gt;"));
    assert!(image.contains(">&lt;!--</text>"));
    assert!(!image.contains(['\0', '\u{1}', '\u{FFFE}', '\u{FFFF}']));
    assert!(elements(&image, "text").iter().all(|text| !content(text).contains(['<', '>'])));
}

#[test]
fn no_states_make_a_blank_image() {
    let image = image_of(&Nfa::new());
    assert!(number(elements(&image, "rect")[0], "height") > 0.0);
    assert!(!image.contains("<ellipse") && image.ends_with("</svg>\n"));
}

#[test]
fn thousands_of_long_arcs_stay_small() {
    let mut nfa = Nfa::new();
    let states: Vec<_> = (0..5000).map(|_| nfa.add_state()).collect();
    nfa.add_start(states[0]);
    for pair in states.windows(2) {
        nfa.add_epsilon(pair[0], pair[1]);
        nfa.add_epsilon(pair[1], states[0]);
    }
    let image = image_of(&nfa);
    assert_eq!(elements(&image, "polygon").len(), 2 * 4999 + 1);
    assert!(image.len() < 20_000_000, "{} bytes", image.len());
    assert!(!image.contains("NaN") && !image.contains("inf"));
    assert_nothing_overlaps(&image, states.len());
}
