//! A stream is quick only where the horizon lies near the first attempt that is undecided.

use ctpcre::__private::partial::horizon;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::Options;
use ctpcre_compiler::partial::Outline;

/// Each text has a `¦` where the horizon should be.
const CASES: [(&str, &str); 18] = [
    (r"\d+px", "1px 22px ¦333p"),
    (r"Sherlock", "Sherlock Holmes, lock¦"),
    (r"(?s)<a>.*?</a>", "<a>1</a> ¦<a>2\n</"),
    (r"(?s)<a>.*?</a>", "<a>1</a> and <b>2</b> and so on¦"),
    (r"(?si)begin.+?\s*(?:end|stop)", "BEGIN one End, ¦Begin two"),
    (r"(?s)<p>.*?<b>.*?</b>", "<p>1<b>2</b> <p>3 <b>4</b> ¦<p>5 <b>6"),
    (r"(?s)<(?:.*?;){2}", "<1;2; <3;4; ¦<5;6"),
    (r"(?s)начало.*?конец", "начало 1 конец, ¦начало 2"),
    (r"(?s)#(?:(?!END).)*END", "# one END, ¦# two EN"),
    (r"(?s)== .*?(?=\n\n|\z)", "== one\n\n== two\n\n¦== three\n"),
    (r"(?ms)^BEGIN.*?END$", "BEGIN one END\n¦BEGIN two END and"),
    (r#""(?:[^"\\]|\\.)*""#, r#""one" + ¦"twö \" \\ three"#),
    (r"/\*(?:[^*]|\*+[^*/])*\*+/", "/* one */ 1 / 2 ¦/* two * three"),
    (r"(?:(?://.*\n|(?s:/\*.*?\*/))\s*)+|\w+", "/* 1 */ a // 2\n b ¦// 3\n /* 4 */ "),
    (r#"\w+="[^"]*""#, "many words, and no quote at ¦all"),
    (r#""[^"]*"|\w+"#, "many words, and no quote at ¦all"),
    (r"(?s)<(\w+)>.*?</\1>", "no tag here, and then ¦<a>1</a> <b>2</b>"),
    (r"(?s)a.*z", "one ¦a, z, a, z"),
];

#[test]
fn the_horizon_passes_what_is_closed_or_never_opened() {
    let marked = CASES.map(|(pattern, expected)| {
        let hir = lower::parse(pattern.as_bytes(), &Options::default()).unwrap();
        let mut text = expected.replace('¦', "");
        text.insert(horizon(&Outline::new(&[&hir], false).sketch, text.as_bytes(), 0), '¦');
        (text != expected).then(|| format!("{pattern}: {text:?}"))
    });
    assert_eq!(marked.into_iter().flatten().collect::<Vec<_>>(), [""; 0]);
}
