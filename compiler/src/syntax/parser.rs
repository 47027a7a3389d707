//! The parser's state, and branches as sequences of items.

use super::callout::Callouts;
use super::{Anchor, Branch, Flags, Globals, GroupTable, Item, ItemKind, Parsed, Pattern};
use crate::diagnostic::{Error, ErrorKind};
use crate::dialect::Rules;
use crate::options::Options;
use crate::sets::CharSet;
use crate::span::Span;

pub(crate) const LONGEST_PATTERN: usize = 1 << 20;
/// The parser gives up after this many mistakes, since each may cost a scan of the pattern.
const MOST_MISTAKES: u32 = 8;

/// Parses `pattern`. A mistake is recorded in the result, beside a guess at the rest.
pub fn parse(pattern: &[u8], options: &Options) -> Pattern {
    let mut parser = Parser {
        pattern,
        at: 0,
        rules: Rules::of(options.dialect),
        globals: Globals { options: options.clone(), ..Globals::default() },
        flags: Flags::initial(options),
        is_quoting: false,
        depth: 0,
        last_group: 0,
        groups: GroupTable::default(),
        callouts: Callouts::default(),
        named_groups: 0,
        name_characters: None,
        names_cr_or_lf: false,
        first_error: None,
        mistakes: 0,
    };
    if pattern.len() > LONGEST_PATTERN {
        parser.give_up(ErrorKind::PatternTooLong.at(Span::new(LONGEST_PATTERN, pattern.len())));
    } else if let Err(error) = parser.leading_settings() {
        parser.report(error);
    }
    let branches = parser.branches(false);
    let Parser { globals, groups, callouts, names_cr_or_lf, first_error: error, .. } = parser;
    Pattern { branches, globals, groups, callouts: callouts.all, names_cr_or_lf, error }
}

pub(super) struct Parser<'p> {
    pub pattern: &'p [u8],
    /// The offset of the next byte.
    pub at: usize,
    pub rules: &'static Rules,
    pub globals: Globals,
    pub flags: Flags,
    /// Whether a `\Q` is open.
    pub is_quoting: bool,
    /// The groups that are open.
    pub depth: u32,
    /// The number of the capture group opened last. A branch reset winds it back.
    pub last_group: u32,
    pub groups: GroupTable,
    pub callouts: Callouts,
    pub named_groups: u32,
    /// Unicode's letters and digits, once a name has needed them.
    pub name_characters: Option<(CharSet, CharSet)>,
    pub names_cr_or_lf: bool,
    first_error: Option<Error>,
    mistakes: u32,
}

impl Parser<'_> {
    /// Records a mistake, after which parsing goes on.
    pub(super) fn report(&mut self, error: Error) {
        self.first_error.get_or_insert(error);
        self.mistakes += 1;
    }

    /// Records a mistake, after which the rest of the pattern is ignored.
    pub(super) fn give_up(&mut self, error: Error) {
        self.report(error);
        self.mistakes = MOST_MISTAKES;
    }

    /// Reads branches up to a `)` or the end.
    pub(super) fn branches(&mut self, resets_numbers: bool) -> Vec<Branch> {
        let (first_group, mut last_group) = (self.last_group, self.last_group);
        let mut branches = Vec::new();
        loop {
            branches.push(self.branch());
            last_group = last_group.max(self.last_group);
            if !self.eat(b'|') {
                self.last_group = last_group;
                return branches;
            }
            if resets_numbers {
                self.last_group = first_group;
            }
        }
    }

    fn branch(&mut self) -> Branch {
        let (start, mut items) = (self.at, Vec::new());
        loop {
            if self.mistakes >= MOST_MISTAKES {
                self.at = self.pattern.len();
            }
            self.skip_trivia();
            let callout = self.begin_item();
            let is_at_end = match self.peek() {
                None => true,
                Some(next) => !self.is_quoting && (next == b'|' || next == b')' && self.depth > 0),
            };
            if is_at_end {
                items.extend(callout);
                break;
            }
            let (item_start, count, flags) = (self.at, items.len(), self.flags);
            if let Err(error) = self.extend(&mut items) {
                self.report(error);
                self.at = self.at.max(item_start + 1);
            }
            match callout {
                // To PCRE2, an option setting that changes nothing is no item.
                Some(_) if (items.len(), self.flags) == (count, flags) => self.callouts.retract(),
                Some(callout) => items.insert(count, callout),
                None => {}
            }
        }
        Branch { items, span: self.since(start) }
    }

    /// Reads one construct and its quantifier, and adds what they make to `items`.
    fn extend(&mut self, items: &mut Vec<Item>) -> Parsed<()> {
        let (start, flags) = (self.at, self.flags);
        let kind = match self.peek() {
            _ if self.is_quoting => self.literal(),
            Some(b'(') => match self.parenthesized()? {
                Some(kind) => kind,
                None => return Ok(()),
            },
            Some(b'[') => match self.word_edge() {
                Some(side) => {
                    let kind = ItemKind::Anchor(Anchor::WordBoundary);
                    items.push(Item { kind, span: self.since(start), flags });
                    ItemKind::Anchor(side)
                }
                None => self.class_item()?,
            },
            Some(b'*' | b'+' | b'?' | b'{') if self.counts()?.is_some() => {
                let span = self.since(start);
                return Err(match items.last().is_some_and(Item::is_repeat) {
                    true => ErrorKind::RepeatedQuantifier.at(span).valid_in_regex(),
                    false => ErrorKind::NothingToRepeat.at(span),
                });
            }
            _ => self.atom()?,
        };
        let item = Item { kind, span: self.since(start), flags };
        items.push(self.quantified(item));
        Ok(())
    }

    fn word_edge(&mut self) -> Option<Anchor> {
        if self.eat_text("[[:<:]]") {
            return Some(Anchor::BeforeWord);
        }
        self.eat_text("[[:>:]]").then_some(Anchor::AfterWord)
    }

    /// Reads an item that holds no other.
    fn atom(&mut self) -> Parsed<ItemKind> {
        let kind = match self.peek() {
            Some(b'\\') => return self.escape(),
            Some(b'.') => ItemKind::Dot,
            Some(b'^') => ItemKind::Anchor(Anchor::Circumflex),
            Some(b'$') => ItemKind::Anchor(Anchor::Dollar),
            Some(b')') => return self.fail_at_next(ErrorKind::UnopenedGroup, self.at),
            Some(b']')
                if self.globals.options.javascript_compat
                    && self.rules.javascript_refuses_lone_bracket =>
            {
                return self.fail_at_next(ErrorKind::LoneBracket, self.at);
            }
            _ => return Ok(self.literal()),
        };
        self.at += 1;
        Ok(kind)
    }

    fn literal(&mut self) -> ItemKind {
        let character = self.next_character().unwrap_or_default();
        ItemKind::Literal(self.noted(character))
    }

    /// Notes that the pattern names `character`, and gives it back.
    pub(super) fn noted(&mut self, character: u32) -> u32 {
        self.names_cr_or_lf |= character == 0x0A || character == 0x0D;
        character
    }
}
