//! Running the binary.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_limbgcd"));
    command.args(arguments.split_whitespace()).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the binary starts")
}

/// The exit status, standard output and standard error.
pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let (mut child, input) = (start(arguments), input.as_ref().to_vec());
    let mut stdin = child.stdin.take().expect("a pipe");
    // The program may rightly stop reading early.
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().expect("the binary ends");
    let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
    (output.status.code().expect("no signal"), text(output.stdout), text(output.stderr))
}

pub fn file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).expect("the file is written");
    path
}

#[track_caller]
pub fn refused(arguments: &str, input: impl AsRef<[u8]>, cause: &str) {
    let (status, _, message) = run(arguments, input);
    assert!(
        status == 2 && message.contains(cause) && message.len() < 600,
        "{arguments}: {status} {message}"
    );
    assert!(message.chars().all(|c| c == '\n' || !c.is_control()), "{message:?}");
}
