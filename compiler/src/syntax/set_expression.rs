//! Set expressions: `(?[ \p{L} - [a-z] ])`.
//!
//! `!` binds tightest, then `&`, and the other operators share the lowest precedence.

use super::class::ClassSyntax;
use super::parser::Parser;
use super::{Class, Operator, Parsed};
use crate::diagnostic::ErrorKind;
use crate::span::Span;

const DEEPEST_NESTING: u32 = 15;
const SYNTAX: ClassSyntax = ClassSyntax { ignores_blanks: true, may_be_empty: false };

impl Parser<'_> {
    /// Reads what follows the `(?[` at `start`.
    pub(super) fn set_expression(&mut self, start: usize) -> Parsed<Class> {
        let class = self.set_sum(1)?;
        match self.class_punctuation(SYNTAX) {
            Some(b']') if self.eat_text("])") => Ok(class),
            next if self.peek().is_none() || matches!(next, Some(b']' | b')')) => {
                Err(ErrorKind::UnclosedSetExpression.at(Span::new(start, start + 3)))
            }
            _ => self.fail_at_next(ErrorKind::ExpectedSetOperator, self.at),
        }
    }

    fn set_sum(&mut self, depth: u32) -> Parsed<Class> {
        let (first, mut rest) = (self.set_product(depth)?, Vec::new());
        loop {
            let operator = match self.class_punctuation(SYNTAX) {
                Some(b'+' | b'|') => Operator::Union,
                Some(b'-') => Operator::Difference,
                Some(b'^') => Operator::SymmetricDifference,
                _ => return Ok(Class::Chain(Box::new(first), rest)),
            };
            self.at += 1;
            rest.push((operator, self.set_product(depth)?));
        }
    }

    fn set_product(&mut self, depth: u32) -> Parsed<Class> {
        let (first, mut rest) = (self.set_operand(depth)?, Vec::new());
        while self.class_punctuation(SYNTAX) == Some(b'&') {
            self.at += 1;
            rest.push((Operator::Intersection, self.set_operand(depth)?));
        }
        Ok(Class::Chain(Box::new(first), rest))
    }

    fn set_operand(&mut self, depth: u32) -> Parsed<Class> {
        let mut negated = false;
        while self.class_punctuation(SYNTAX) == Some(b'!') {
            self.at += 1;
            negated = !negated;
        }
        let class = match self.class_punctuation(SYNTAX) {
            Some(b'\\') => self.member(false)?.into_class(),
            Some(b'[') if self.posix_end().is_some() => self.member(false)?.into_class(),
            Some(b'[' | b'(') if depth == DEEPEST_NESTING => {
                return self.fail_at_next(ErrorKind::SetNestedTooDeeply, self.at);
            }
            Some(b'[') => self.bracketed(SYNTAX)?,
            Some(b'(') => self.set_in_parentheses(depth + 1)?,
            _ => return self.fail_at_next(ErrorKind::ExpectedSetOperand, self.at),
        };
        Ok(class.negated_if(negated))
    }

    fn set_in_parentheses(&mut self, depth: u32) -> Parsed<Class> {
        let start = self.at;
        self.at += 1;
        let class = self.set_sum(depth)?;
        match self.class_punctuation(SYNTAX) {
            Some(b')') if self.eat(b')') => Ok(class),
            next if self.peek().is_none() || next == Some(b']') => Err(self.unclosed_group(start)),
            _ => self.fail_at_next(ErrorKind::ExpectedSetOperator, self.at),
        }
    }
}
