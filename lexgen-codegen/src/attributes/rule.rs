//! Reads the arguments of `token`, `regex`, `nested` and `skip`.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};

use super::arguments::{Argument, split};
use super::reader::Reader;
use crate::draft::{DraftGuard, DraftRule, Form};
use crate::spec::{CallbackId, Constraint, ModeChange, VariantId, Yield};

const OPTIONS: [&str; 18] = [
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "preceded_by",
    "not_preceded_by",
    "after",
    "not_after",
    "when",
    "until",
    "and",
    "except",
    "mode",
    "push",
    "pop",
    "switch",
    "allow_greedy",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RuleKind {
    Token,
    Regex,
    Nested,
}

impl Reader<'_> {
    pub(super) fn read_rule(
        &mut self,
        kind: RuleKind,
        variant: Option<(VariantId, String)>,
        arguments: TokenStream,
        span: Span,
    ) {
        let errors_before = self.diagnostics.error_count();
        let arguments = split(arguments, &OPTIONS);
        let form = match (kind, &arguments[..]) {
            (RuleKind::Token, [text, ..]) => text.text().map(Form::Literal),
            (RuleKind::Regex, [text, ..]) => text.text().map(Form::Regex),
            (RuleKind::Nested, [open, close, ..]) => {
                open.text().and_then(|open| Ok(Form::Nested { open, close: close.text()? }))
            }
            (RuleKind::Nested, _) => {
                Err(Error::new(span, r#"expected two delimiters: `("/*", "*/")`"#))
            }
            (_, []) => Err(Error::new(span, r#"expected a pattern in parentheses: `("..")`"#)),
        };
        let Some(form) = self.diagnostics.accept(form) else { return };
        let mut rule = DraftRule::new(variant, form);
        let options = &arguments[if kind == RuleKind::Nested { 2 } else { 1 }..];
        for (index, option) in options.iter().enumerate() {
            let name = option.name().map(|name| name.to_string()).unwrap_or_default();
            let is_flag = option.is_bare_name() && (index > 0 || name == "pop");
            let result = if !option.has_value() && !is_flag {
                self.set_callback(option, &mut rule)
            } else if OPTIONS.contains(&name.as_str()) {
                self.read_option(&name, option, &mut rule)
            } else {
                let message = format!("unknown option `{name}`");
                self.diagnostics.error(option.span(), message).suggest(&name, OPTIONS);
                continue;
            };
            self.diagnostics.accept(result);
        }
        self.recognize_skip(&mut rule);
        rule.broken = self.diagnostics.error_count() > errors_before;
        self.draft.rules.push(rule);
    }

    fn read_option(&mut self, name: &str, option: &Argument, rule: &mut DraftRule) -> Result<()> {
        let refuse = |message: String| Err(Error::new(option.span(), message));
        let constraint = match name {
            "and" => Some(Constraint::And),
            "except" => Some(Constraint::Except),
            "followed_by" => Some(Constraint::FollowedBy),
            "not_followed_by" => Some(Constraint::NotFollowedBy),
            _ => None,
        };
        if let Some(constraint) = constraint {
            rule.constraints.push((constraint, option.value()?.text()?));
            return Ok(());
        }
        let mode = || option.value()?.mode_name();
        let (is_wanted, mut repeated) = (!name.starts_with("not_"), false);
        match name {
            "callback" => self.set_callback(&option.value()?, rule)?,
            "priority" => repeated = rule.priority.replace(option.value()?.number()?).is_some(),
            "ignore" => repeated = rule.case.replace(option.ignored_case()?).is_some(),
            "preceded_by" | "not_preceded_by" => {
                rule.guards.push((is_wanted, DraftGuard::PrecededBy(option.value()?.text()?)));
            }
            "after" | "not_after" => {
                let list =
                    option.list().ok_or_else(|| option.expected(&format!("{name}(A, B)")))?;
                let names =
                    split(list, &[]).iter().map(Argument::variant_name).collect::<Result<_>>()?;
                rule.guards.push((is_wanted, DraftGuard::After(names, option.span().into())));
            }
            "when" => repeated = rule.when.replace(self.add_callback(&option.value()?)?).is_some(),
            "until" => repeated = rule.until.replace(option.value()?.text()?).is_some(),
            "mode" => rule.modes.push(mode()?),
            "push" => rule.mode_changes.push(ModeChange::Push(mode()?)),
            "switch" => rule.mode_changes.push(ModeChange::Switch(mode()?)),
            "pop" if option.is_bare_name() => rule.mode_changes.push(ModeChange::Pop),
            "pop" => return refuse("`pop` takes no value".into()),
            // `allow_greedy` lifts a restriction that logos has and lexgen does not.
            _ => drop(option.value()?.boolean()?),
        }
        if repeated { refuse(format!("`{name}` is given twice")) } else { Ok(()) }
    }

    /// A rule whose callback is `lexgen::skip` becomes a skip, which needs no call.
    fn recognize_skip(&mut self, rule: &mut DraftRule) {
        let Some(callback) = rule.callback else { return };
        let path = self.token.callbacks[callback.0].code.to_string().replace(' ', "");
        if path.trim_start_matches("::") == "lexgen::skip" {
            self.token.skipped_variants.extend(rule.yields.variant());
            (rule.yields, rule.callback) = (Yield::Skip, None);
        }
    }

    fn set_callback(&mut self, code: &Argument, rule: &mut DraftRule) -> Result<()> {
        if rule.callback.replace(self.add_callback(code)?).is_some() {
            return Err(Error::new(code.span(), "this rule has a callback already"));
        }
        Ok(())
    }

    pub(super) fn add_callback(&mut self, code: &Argument) -> Result<CallbackId> {
        self.token.callbacks.push(code.callback()?);
        Ok(CallbackId(self.token.callbacks.len() - 1))
    }
}
