//! Runs the secret scanner as a user would.

use std::process::Command;

const SAMPLE: &str = include_str!("../data/settings.txt");

/// The status, the findings and the errors.
fn scan(paths: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_secrets"));
    let output = command.args(paths).current_dir(env!("CARGO_TARGET_TMPDIR")).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn saved(name: &str, contents: impl AsRef<[u8]>) -> &str {
    std::fs::write(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")), contents).unwrap();
    name
}

#[test]
fn the_findings_do_not_depend_on_how_the_file_was_saved() {
    let windows = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n").replace('é', "上"));
    let files: [Vec<u8>; 8] = [
        SAMPLE.into(),
        SAMPLE.replace('\n', "\r").into(),
        SAMPLE.chars().map(|c| c as u8).collect(),
        SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        SAMPLE.replace("Password", &("x ".repeat(1 << 20) + "Password")).into(),
        windows.into(),
    ];
    for file in files {
        let findings = "a:3: password in a URL\na:6: quoted password\n";
        assert_eq!(scan(&[saved("a", file)]), (1, findings.into(), String::new()));
    }
}

#[test]
fn each_rule_of_a_line_is_named() {
    let line = format!("AKIA{} ghp_{}", "A".repeat(16), "a".repeat(36));
    assert_eq!(scan(&[saved("b", line)]).1, "b:1: AWS access key\nb:1: GitHub token\n");
    assert_eq!(scan(&[saved("empty", "")]), (0, String::new(), String::new()));
}

#[test]
fn a_file_that_cannot_be_searched_is_named_and_the_others_are_searched() {
    let (status, findings, errors) =
        scan(&["absent", saved("c.gz", b"\x1F\x8B"), saved("c", SAMPLE)]);
    assert_eq!((status, findings.lines().count()), (2, 2));
    assert!(errors.contains("absent: ") && errors.contains("c.gz: it is compressed"), "{errors}");
    assert!(scan(&[]).2.starts_with("usage"));
}
