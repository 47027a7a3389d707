//! Shows what `ctpcre` makes of a pattern: its fields, its plan, its guarantees, or any stage.

mod many;
mod readable;
mod request;
mod stage;

use std::io::{self, Write};
use std::process::ExitCode;

use request::{Request, USAGE};

fn main() -> ExitCode {
    let arguments: Result<Vec<_>, _> =
        std::env::args_os().skip(1).map(|a| a.into_string()).collect();
    let result = match arguments {
        Err(_) => Err("an argument is not UTF-8; write such a byte as \\xHH".to_owned()),
        Ok(arguments) if matches!(&arguments[..], [only] if only == "--help" || only == "-h") => {
            Ok(format!("{USAGE}\n"))
        }
        Ok(arguments) => Request::parse(&arguments).and_then(|request| {
            let Request { stage, pattern, options } = request;
            stage.print(&pattern, &options).map_err(|mistake| mistake.render(&pattern))
        }),
    };
    let error = match result.map(|text| io::stdout().write_all(text.as_bytes())) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => error.to_string(),
        Ok(_) => return ExitCode::SUCCESS,
        Err(error) => error,
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
