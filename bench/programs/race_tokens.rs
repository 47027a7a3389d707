// The end of each lexer's program.

/// A sum over each token's variant and range. The token itself has to be made in full.
fn digest<'h>(tokens: impl Iterator<Item = (Option<Token<'h>>, std::ops::Range<usize>)>) -> usize {
    let mut sum = 0_usize;
    for (token, range) in tokens {
        let mut variant = Sum(0);
        std::hash::Hash::hash(&std::hint::black_box(token).as_ref().map(std::mem::discriminant), &mut variant);
        sum = sum.wrapping_mul(3).wrapping_add(variant.0 + range.start + range.end);
    }
    sum >> 1
}

struct Sum(usize);

impl std::hash::Hasher for Sum {
    fn write(&mut self, _: &[u8]) {}
    fn write_isize(&mut self, number: isize) {
        self.0 += number as usize;
    }
    fn finish(&self) -> u64 {
        self.0 as u64
    }
}

fn main() {
    ctpcre_race::sets::race_lexers(
        |text| digest(Token::lex(text).map(|(token, range)| (token.ok(), range))),
        |text| digest(Token::lexer(text).spanned().map(|(token, range)| (token.ok(), range))),
    );
}
