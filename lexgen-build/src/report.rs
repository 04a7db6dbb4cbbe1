//! Diagnostics with excerpts of their files.

use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{Annotation, AnnotationKind, Group, Origin, Renderer, Snippet};
use lexgen_codegen::diagnostic::{Diagnostic, Diagnostics, Level, Location};

use crate::Message;
use crate::error::shown;
use crate::literals::is_disruptive;
use crate::source::{SourceFile, Sources, find_script};

/// Drawing an excerpt takes time for each of its bytes.
const LONGEST_EXCERPT: usize = 4000;

/// A location, looked up.
struct Place {
    path: PathBuf,
    line: usize,
    /// The file's text and the bytes to mark, unless the file cannot be read.
    excerpt: Option<(String, Range<usize>)>,
}

/// Where something stands in a grammar's files.
#[allow(missing_docs)]
pub struct Written<'a> {
    pub path: &'a Path,
    /// That of the whole file.
    pub text: &'a str,
    pub range: Range<usize>,
}

impl<'a> Written<'a> {
    /// `None` for a call in a build script. Locations in tokens refer to the first of `sources`.
    pub(crate) fn at(location: &Location, sources: &'a Sources) -> Option<Self> {
        let (SourceFile { path, text, .. }, range) = match location {
            Location::Tokens(span) => (sources.get(0)?, span.byte_range()),
            Location::File { file, range } => (sources.get(*file)?, range.clone()),
            Location::Call(_) => return None,
        };
        Some(Self {
            path,
            text,
            range: if text.get(range.clone()).is_some() { range } else { 0..0 },
        })
    }
}

pub(crate) fn messages(diagnostics: &Diagnostics, sources: &Sources) -> Vec<Message> {
    let mut messages: Vec<Message> =
        diagnostics.shown().iter().map(|d| message(d, sources)).collect();
    messages.sort_by(|a, b| a.place.cmp(&b.place));
    messages
}

fn message(diagnostic: &Diagnostic, sources: &Sources) -> Message {
    let level = match diagnostic.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    let mut primary = locate(&diagnostic.location, sources);
    let narrowed = primary.as_mut().and_then(|place| place.narrow(diagnostic)).is_some();
    let related: Vec<(Place, &String)> = (diagnostic.related.iter())
        .filter_map(|(location, what)| Some((locate(location, sources)?, what)))
        .collect();

    let mut marks: Vec<_> =
        primary.iter().map(|place| (place, AnnotationKind::Primary, None)).collect();
    marks.extend(related.iter().map(|(place, what)| (place, AnnotationKind::Context, Some(*what))));
    for marks in marks.chunk_by(|a, b| a.0.path == b.0.path) {
        if let Some(together) = snippet(marks) {
            group = group.element(together);
            continue;
        }
        for mark @ (place, ..) in marks {
            group = match snippet(std::slice::from_ref(mark)) {
                Some(alone) => group.element(alone),
                None => group.element(Origin::path(shown(&place.path)).line(place.line)),
            };
        }
    }
    if let Some([pattern, carets]) = diagnostic.pointer().filter(|_| !narrowed) {
        let note = format!("in the pattern\n{pattern}\n{carets}");
        group = group.element(annotate_snippets::Level::NOTE.message(note));
    }
    if let Some(help) = &diagnostic.help {
        group = group.element(annotate_snippets::Level::HELP.message(help));
    }
    let group = [group];
    Message {
        is_warning: diagnostic.level == Level::Warning,
        summary: diagnostic.message.clone(),
        report: Renderer::plain().render(&group),
        coloured_report: Renderer::styled().render(&group),
        place: primary.as_ref().map(|place| (place.path.clone(), place.line)),
    }
}

type Mark<'a> = (&'a Place, AnnotationKind, Option<&'a String>);

/// The lines from the first mark to the last, all in one file, unless they are too long to show.
fn snippet<'a>(marks: &[Mark<'a>]) -> Option<Snippet<'a, Annotation<'a>>> {
    let range = |place: &Place| Some(place.excerpt.as_ref()?.1.clone());
    let ranges: Vec<_> = marks.iter().map(|mark| range(mark.0)).collect::<Option<_>>()?;
    let first =
        marks.iter().map(|mark| mark.0).min_by_key(|place| range(place).map(|r| r.start))?;
    let (text, first_range) = first.excerpt.as_ref()?;
    let start = text[..first_range.start].rfind('\n').map_or(0, |newline| newline + 1);
    let end = ranges.iter().map(|range| range.end).max()?;
    let end = text[end..].find('\n').map_or(text.len(), |newline| end + newline + 1);
    if end - start > LONGEST_EXCERPT {
        return None;
    }
    // The renderer has signs for the other disruptive characters. This one is as long in UTF-8.
    let lines = text[start..end].replace(|c: char| is_disruptive(c) && c.len_utf8() == 2, "¿");
    let annotations = marks.iter().zip(ranges).map(|(&(_, kind, label), range)| {
        kind.span(range.start - start..range.end - start).label(label)
    });
    Some(
        Snippet::source(lines)
            .line_start(first.line)
            .path(shown(&first.path))
            .annotations(annotations),
    )
}

impl Place {
    fn within(Written { path, text, range }: Written) -> Self {
        let line = text[..range.start].matches('\n').count() + 1;
        Self { path: path.into(), line, excerpt: Some((text.into(), range)) }
    }

    /// Marks just the wrong part of the pattern, if the file has the pattern with no escapes.
    fn narrow(&mut self, diagnostic: &Diagnostic) -> Option<()> {
        let ((pattern, part), (text, range)) =
            (diagnostic.within.as_ref()?, self.excerpt.as_mut()?);
        let start = range.start + text[range.clone()].find(&format!("\"{pattern}\""))? + 1;
        self.line += text[range.start..start + part.start].matches('\n').count();
        *range = start + part.start..start + part.end;
        Some(())
    }
}

fn locate(location: &Location, sources: &Sources) -> Option<Place> {
    match location {
        Location::Tokens(_) | Location::File { .. } => {
            Written::at(location, sources).map(Place::within)
        }
        Location::Call(call) => {
            let (line, column) = (call.line() as usize, call.column() as usize);
            let file = find_script(call.file()).and_then(|path| SourceFile::read(&path).ok());
            let excerpt = file.and_then(|file| {
                let range = rest_of_line(&file.text, line, column)?;
                Some((file.text, range))
            });
            Some(Place { path: call.file().into(), line, excerpt })
        }
    }
}

/// Line and column count from 1.
fn rest_of_line(text: &str, line: usize, column: usize) -> Option<Range<usize>> {
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let line = text[start..].lines().next()?;
    let (offset, _) = line.char_indices().nth(column - 1)?;
    Some(start + offset..start + line.len())
}
