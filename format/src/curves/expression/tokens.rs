//! The numbers and signs of an expression, in the spellings that people type and paste.
//!
//! Messages give a position and never the text, which could be a misplaced secret.

use alloc::format;
use alloc::string::String;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::curves::{CurveError, limits};
use crate::limits::NUMBER_BITS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Number { value: UBig, hex: bool },
    Z,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open,
    Close,
    End,
}

/// A text, read one token ahead.
pub struct Tokens<'a> {
    text: &'a str,
    /// The text from the current token on.
    here: &'a str,
    /// The text after the current token.
    rest: &'a str,
    current: Token,
}

/// White space, and the invisible marks that come along with pasted text.
fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self, CurveError> {
        let mut tokens = Self {
            text,
            here: text,
            rest: text,
            current: Token::End,
        };
        tokens.advance()?;
        if tokens.current == Token::End {
            return Err(CurveError::invalid("the value is empty"));
        }
        Ok(tokens)
    }

    pub fn peek(&self) -> &Token {
        &self.current
    }

    /// Where the current token is, in words.
    pub fn place(&self) -> String {
        match self
            .text
            .strip_suffix(self.here)
            .filter(|_| !self.here.is_empty())
        {
            Some(before) => format!("at character {}", before.chars().count() + 1),
            None => "at the end".into(),
        }
    }

    pub fn advance(&mut self) -> Result<(), CurveError> {
        self.here = self.rest.trim_start_matches(is_blank);
        let mut characters = self.here.chars();
        let first = characters.next();
        self.rest = characters.as_str();
        self.current = match first {
            None => Token::End,
            Some('+') => Token::Plus,
            Some('-' | '−' | '–') => Token::Minus,
            Some('*') if characters.next() == Some('*') => {
                self.rest = characters.as_str();
                Token::Power
            }
            Some('*' | '×' | '·' | '⋅') => Token::Times,
            Some('/') => Token::Over,
            Some('^') => Token::Power,
            Some('(') => Token::Open,
            Some(')') => Token::Close,
            Some('z' | 'Z') => Token::Z,
            Some(digit) if digit.is_ascii_hexdigit() => self.number()?,
            Some(other) => return Err(self.stray(other)),
        };
        Ok(())
    }

    fn stray(&self, character: char) -> CurveError {
        let advice = match character {
            '.' | ',' => "write integers in full, with no point or comma",
            _ if character.is_alphabetic() => "the only variable is z",
            _ => "an expression holds numbers, z, brackets and + - * / ^",
        };
        CurveError::Invalid(format!("unexpected character {}; {advice}", self.place()))
    }

    /// Hex after `0x` and bytes between colons may be split anywhere. A decimal number may be split
    /// only into thousands, since `0000 0010` could be hex that lost its prefix.
    fn number(&mut self) -> Result<Token, CurveError> {
        let prefixed = self
            .here
            .strip_prefix("0x")
            .or(self.here.strip_prefix("0X"));
        let start = prefixed.unwrap_or(self.here);
        let is_separator = |c: char| is_blank(c) || c == ':' || c == '_';
        self.rest = start.trim_start_matches(|c: char| c.is_ascii_hexdigit() || is_separator(c));
        let run = start.strip_suffix(self.rest).unwrap_or_default();
        let groups = || run.split(is_separator).filter(|group| !group.is_empty());
        let hex = prefixed.is_some() || (run.contains(':') && groups().all(|g| g.len() == 2));

        let digits: String = groups().collect();
        if !hex {
            let thousands = groups()
                .enumerate()
                .all(|(i, g)| g.len() == 3 || (i == 0 && g.len() < 3));
            let split = run.trim_end_matches(is_blank).contains(is_blank) && !thousands;
            if split || run.contains(':') || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(CurveError::Invalid(format!(
                    "ambiguous number {}; write hex after 0x, decimal in one piece, and z for the \
                     variable",
                    self.place()
                )));
            }
        }
        // A digit is worth at least three bits: refuse a long number before converting it.
        let significant = digits.trim_start_matches('0').len();
        limits::within(
            significant.saturating_mul(3),
            NUMBER_BITS,
            "a number",
            "bits",
        )?;
        let value = UBig::from_str_radix(&digits, if hex { 16 } else { 10 })
            .map_err(|_| CurveError::Invalid(format!("no digits after 0x {}", self.place())))?;
        limits::within(value.bit_len(), NUMBER_BITS, "a number", "bits")?;
        Ok(Token::Number { value, hex })
    }
}
