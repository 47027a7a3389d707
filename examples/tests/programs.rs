//! Runs each example as a user would.

use std::io::Write;
use std::process::{Command, Stdio};

const ACCESS_LOG: &str = env!("CARGO_BIN_EXE_access-log");
const TOKENIZER: &str = env!("CARGO_BIN_EXE_tokenizer");
const REWRITE: &str = env!("CARGO_BIN_EXE_rewrite");
const TRACE: &str = env!("CARGO_BIN_EXE_trace");

const SAMPLE: &str = include_str!("../data/access.log");
const SUMMARY: &str = "\
requests: 10
unparsed lines: 1
bytes sent: 15831
first: 14/Mar/2026 09:12:01
last: 14/Mar/2026 09:18:09

statuses
       5  200
       1  302
       1  304
       1  400
       1  404
       1  500

top paths
       3  /search
       2  /
       2  /style.css
       1  (not HTTP)
       1  /login

top clients
       4  192.0.2.10
       2  198.51.100.7
       2  2001:db8::1f
       2  203.0.113.99
";

#[derive(Debug, PartialEq)]
struct Run {
    succeeded: bool,
    out: String,
    errors: String,
}

fn run(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A program that refuses its input may not read all of it.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        succeeded: output.status.success(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

#[test]
fn the_log_is_summarised_from_a_file_or_standard_input() {
    let errors = "line 8: not a log entry: \"198.51.100.7 - - [14/Mar/2026:09:15:\"\n".into();
    let expected = Run { succeeded: true, out: SUMMARY.into(), errors };
    assert_eq!(run(ACCESS_LOG, &["data/access.log"], ""), expected);
    assert_eq!(run(ACCESS_LOG, &[], SAMPLE), expected);
    assert_eq!(run(ACCESS_LOG, &["-"], SAMPLE), expected);
}

#[test]
fn the_summary_does_not_depend_on_how_the_log_was_saved() {
    let latin1: Vec<u8> = SAMPLE.chars().map(|c| c as u8).collect();
    let padded = SAMPLE.replace('\n', " \n\n");
    let windows = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"));
    let long_agent = SAMPLE.replacen("curl", &"x".repeat(2 << 20), 1);
    let utf16 = [u16::to_le_bytes, u16::to_be_bytes]
        .map(|bytes| windows.encode_utf16().flat_map(bytes).collect::<Vec<_>>());
    let texts = [padded, windows, long_agent, SAMPLE.trim().into()].map(String::into_bytes);
    for log in texts.into_iter().chain(utf16).chain([latin1]) {
        assert_eq!(run(ACCESS_LOG, &[], log).out, SUMMARY);
    }
}

#[test]
fn a_log_that_cannot_be_read_is_refused_with_the_cause() {
    let utf16: Vec<u8> = SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (refused, cause) in [
        (run(ACCESS_LOG, &[], utf16), "UTF-16"),
        (run(ACCESS_LOG, &[], b"\x1F\x8B\x08"), "compressed"),
        (run(ACCESS_LOG, &[], SAMPLE.replace('\n', "\r")), "end in CR"),
        (run(ACCESS_LOG, &[], "{}\n".repeat(30)), "and 10 more lines"),
        (run(ACCESS_LOG, &["data/absent.log"], ""), "cannot read data/absent.log"),
        (run(ACCESS_LOG, &["a", "b"], ""), "usage"),
    ] {
        assert!(!refused.succeeded && refused.errors.contains(cause), "{refused:?}");
    }
}

#[test]
fn a_number_that_is_too_large_is_reported_with_its_field() {
    let errors = run(ACCESS_LOG, &[], SAMPLE.replace(" 834 ", " 99999999999999999999 ")).errors;
    assert!(errors.starts_with("line 2: ") && errors.contains("field `size`"), "{errors}");
}

#[test]
fn the_tokenizer_skips_nested_comments_and_tells_keywords_from_names() {
    let tokens = run(TOKENIZER, &[], "let letter/* a /* b */ */= 1.5e1 / \"é\\\"\"; // end\n");
    let expected = [
        "0..3\tKeyword(\"let\")",
        "4..10\tName(\"letter\")",
        "25..26\tSymbol(\"=\")",
        "27..32\tNumber(15.0)",
        "33..34\tSymbol(\"/\")",
        "35..41\tString(\"é\\\\\\\"\")",
        "41..42\tSymbol(\";\")",
    ];
    assert_eq!(tokens.out.lines().collect::<Vec<_>>(), expected);
    assert!(tokens.succeeded);
}

#[test]
fn the_tokenizer_names_what_it_cannot_read() {
    for (source, error) in [
        ("a\n/* b /* c */", "line 2: unclosed comment: \"/*\""),
        ("\"a\nb\"", "line 1: unclosed string: \"\\\"\""),
        ("a\n\n€", "line 3: unexpected character: \"€\""),
    ] {
        assert_eq!(run(TOKENIZER, &[], source).errors, format!("tokenizer: {error}\n"));
    }
}

#[test]
fn the_rewrite_follows_nesting_and_keeps_precedence() {
    for (code, expected) in [
        (r#"let n = try!(try!(read(")")).parse());"#, r#"let n = read(")")?.parse()?;"#),
        ("r#try!(a + b(')')); try!(!a)", "(a + b(')'))?; (!a)?"),
        ("try!(\n    write!(f, \"é\")\n)", "write!(f, \"é\")?"),
    ] {
        assert_eq!(run(REWRITE, &[], code).out, expected);
    }
}

#[test]
fn the_rewrite_leaves_strings_comments_and_other_macros_alone() {
    let code =
        "retry!(a); my::try!(b); \"try!(c)\"; r#\"\" try!(d)\"#; /* try!(e) */ // try!(f)\ntry!(g";
    assert_eq!(run(REWRITE, &[], code).out, code);
}

#[test]
fn the_trace_shows_each_step_and_the_last_mark() {
    let expected = r"  0  ^             []1.x
  1  \d+           []1.x
  4  (?:           [1].x
  7  \.            [1].x
  9  (*:fraction)  [1.]x
 21  \d+           [1.]x
 26  $             [1].x
no match; last mark: fraction
";
    assert_eq!(run(TRACE, &["1.x"], "").out, expected);
    assert!(run(TRACE, &["1.5"], "").out.ends_with("match: 1.5\n"));
}
