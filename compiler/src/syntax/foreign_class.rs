//! A class with the set operations of `regex`, respelt as a set expression for an error's help.
//!
//! `[\w--[aeiou]]` becomes `(?[ [\w] - [aeiou] ])`.

/// No class that a person writes is nested deeper, or is longer.
const DEEPEST: usize = 6;
const LONGEST: usize = 200;

const OPERATORS: [(&str, char); 3] = [("--", '-'), ("&&", '&'), ("~~", '^')];

/// The set expression for the class that `pattern` starts with, if it has an operator.
pub(super) fn set_expression(pattern: &[u8]) -> Option<String> {
    let text = pattern[..pattern.len().min(LONGEST)].utf8_chunks().next()?.valid();
    let mut reader = Reader { rest: text, has_operator: false };
    let class = reader.class(DEEPEST)?;
    reader.has_operator.then(|| format!("(?[ {} ])", class.text))
}

struct Expression {
    text: String,
    /// Whether it needs no parentheses as an operand.
    is_atom: bool,
}

impl Expression {
    fn operand(self) -> String {
        if self.is_atom { self.text } else { format!("({})", self.text) }
    }

    fn joined(self, operator: char, right: Self) -> Self {
        Self { text: format!("{} {operator} {}", self.operand(), right.operand()), is_atom: false }
    }
}

struct Reader<'p> {
    rest: &'p str,
    has_operator: bool,
}

impl<'p> Reader<'p> {
    /// Reads from a `[` to its `]`. The operators bind equally, from the left.
    fn class(&mut self, depth: usize) -> Option<Expression> {
        self.take(1);
        let is_negated = self.rest.starts_with('^');
        self.take(is_negated.into());
        let mut class = self.union(depth)?;
        while let Some(operator) = self.operator() {
            self.take(2);
            self.has_operator = true;
            class = class.joined(operator, self.union(depth)?);
        }
        self.rest = self.rest.strip_prefix(']')?;
        Some(match is_negated {
            true => Expression { text: format!("!{}", class.operand()), is_atom: true },
            false => class,
        })
    }

    /// Reads members and nested classes, of which there must be one.
    fn union(&mut self, depth: usize) -> Option<Expression> {
        let (mut members, mut nested) = (String::new(), Vec::new());
        while !self.rest.starts_with(']') && self.operator().is_none() {
            let through = |closer| Some(self.rest.find(closer)? + 1);
            let length = match self.rest.as_bytes() {
                [b'[', b':', ..] => through(']')?,
                [b'[', ..] => {
                    nested.push(self.class(depth.checked_sub(1)?)?);
                    continue;
                }
                [b'\\', b'p' | b'P' | b'x', b'{', ..] => through('}')?,
                [b'\\', ..] => 1 + self.rest[1..].chars().next()?.len_utf8(),
                _ => self.rest.chars().next()?.len_utf8(),
            };
            let member = self.take(length);
            // A set expression ignores blanks, and these would not be members at the start.
            if member == " " || members.is_empty() && matches!(member, "^" | ":" | "." | "=") {
                members.push('\\');
            }
            members += member;
        }
        let own = (!members.is_empty())
            .then(|| Expression { text: format!("[{members}]"), is_atom: true });
        own.into_iter().chain(nested).reduce(|left, right| left.joined('+', right))
    }

    fn operator(&self) -> Option<char> {
        OPERATORS.iter().find(|(theirs, _)| self.rest.starts_with(theirs)).map(|row| row.1)
    }

    fn take(&mut self, length: usize) -> &'p str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }
}
