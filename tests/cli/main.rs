//! The command line, run as a user runs it.

mod batch;
// The binary has no tests of its own, so those of this file run here.
#[allow(dead_code, reason = "only its tests are wanted")]
#[path = "../../src/bin/limbgcd/batch/free.rs"]
mod free;
mod input;
mod keys;
mod mixtures;
mod producers;
mod support;

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use limbgcd::Int;

use crate::support::{file, refused, run, start};

#[test]
fn each_operation_prints_one_line() {
    for (arguments, want) in [
        ("gcd 1071 1029", "21"),
        ("gcd -0x2a 0b1_1100 +0o106 --algorithm half-gcd", "14"),
        ("--hex --threads 2 lcm -4 6 10", "0x3c"),
        ("xgcd 272526 -32574", "6 -333 -2786"),
        ("xgcd 22 20 --hex", "0x2 0x1 -0x1"),
        ("inv 7 -10", "3"),
        ("jacobi 3 7", "-1"),
        ("cf 1071 1029", "[1; 24, 2]"),
        ("cf 7 1", "[7]"),
        ("reconstruct -67 101", "1/3"),
        ("crt 3 4 5 6", "11 12"),
        ("solve 360 150 18000", "50 0"),
        ("solve --general 360 150 18000", "(50, 0) + t1*(5, -12)"),
        ("steps --method daykin --count 272526 32574", "38"),
    ] {
        assert_eq!(run(arguments, ""), (0, format!("{want}\n"), String::new()), "{arguments}");
    }
}

#[test]
fn polygcd_reads_arguments_and_files() {
    let path = file("polynomial", "\u{feff}-x**2\r\n + y**2\n");
    for arguments in
        ["-2*x^2+2*y^2 -x-y", "--threads 1 -(x+y)^2 y+x", &format!("@{} 3*x+3*y", path.display())]
    {
        assert_eq!(run(&format!("polygcd {arguments}"), ""), (0, "x + y\n".into(), String::new()));
    }
    refused(
        "polygcd x 2*f(y)",
        "",
        "the second polynomial: a name before `(` could be a product or a name such as f(x)",
    );
    // A fraction makes every number a unit.
    for (arguments, want) in
        [("2/3*u^2-2/3 4u+4;", "u + 1\n"), ("8/2u^2-4 6u+6", "2*u + 2\n"), ("0 u/2", "u\n")]
    {
        assert_eq!(run(&format!("polygcd {arguments}"), ""), (0, want.into(), String::new()));
    }
    refused("polygcd @missing x", "", "cannot read");
    refused("--hex polygcd x x", "", "only plain decimal");
}

#[test]
fn none_is_status_1_only_for_arguments() {
    for arguments in ["inv 2 4", "inv 7 0", "solve 4 6 13", "crt 3 4 4 6", "reconstruct 8 101"] {
        assert_eq!(run(arguments, ""), (1, "none\n".into(), String::new()));
    }
    assert_eq!(run("inv", "2 4\n3 7\n"), (0, "none\n5\n".into(), String::new()));
}

#[test]
fn answers_before_a_bad_line_stay_written() {
    let (status, output, message) = run("cf", "3 2\n\n1 0\n5 1\n");
    assert_eq!(
        (status, &*output, &*message),
        (2, "[1; 2]\n", "limbgcd: standard input, line 3: the denominator is zero\n")
    );
}

#[test]
fn many_pairs_keep_their_order_among_other_lines() {
    let mut generator = limbgcd::testing::Generator::new(1);
    let (mut input, mut want) = (String::new(), String::new());
    for line in 0..2000 {
        let bits = if line % 700 == 350 { 3000 } else { [50, 200][line % 2] };
        let values = Vec::from_iter(
            (0..2 + usize::from(line % 500 == 9)).map(|_| generator.natural(bits) * line),
        );
        input += &(Vec::from_iter(values.iter().map(Int::to_string)).join(" ") + "\n");
        want += &format!("{}\n", limbgcd::gcd_all(&values));
    }
    assert_eq!(run("gcd", &input), (0, want.clone(), String::new()));
    let (status, out, error) = run("gcd", input + "7 seven\n");
    assert!(status == 2 && out == want && error.contains("line 2001"), "{error}");
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
}

#[test]
fn untidy_input_reads_like_clean_input() {
    let texts = [
        "1071 -1029\n",
        "1071 -1029\r\n",
        "1071 -1029\r",
        "\u{feff}1071\t-1029",
        "  +1071;\u{2212}1029;  \n",
        "# größte 😀\n\n1071, -1029 # note\n \n;\n",
        "0X42F , -0x4_05\n",
        "10\\\n71 -1\\\r\n0\\\n29\n",
    ];
    let encoded = texts.iter().flat_map(|text| {
        [text.as_bytes().to_vec(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]
    });
    for bytes in encoded.chain([b"# caf\xe9\n1071 -1029".to_vec()]) {
        file("untidy.txt", &bytes);
        for found in [run("xgcd", &bytes), run("xgcd @untidy.txt", "")] {
            assert_eq!(found, (0, "21 -24 -25\n".into(), String::new()), "{bytes:?}");
        }
    }
}

#[test]
fn long_numbers_in_every_base() {
    let value = limbgcd::testing::Generator::new(1).natural(300_000);
    let wrapped = value.to_string().as_bytes().chunks(68).collect::<Vec<_>>().join(&b"\\\n"[..]);
    for text in [
        wrapped,
        format!("{value:#b}").into(),
        format!("{value:#X}").into(),
        format!("{}{value}", "0".repeat(200_000)).into(),
    ] {
        assert_eq!(
            run("gcd --max-bits 300000", [&text[..], b" 0"].concat())
                .1
                .trim()
                .parse::<Int>()
                .as_ref(),
            Ok(&value)
        );
        refused("gcd --max-bits 299999", text, "more than 299999 bits");
    }
    assert_eq!(run("gcd --max-bits 8", "255 0xff 0o377 0b11111111").1, "255\n");
    ["256", "0x100", "0o400", "0b100000000"]
        .into_iter()
        .for_each(|text| refused("gcd --max-bits 8", text, "more than 8 bits"));
}

#[test]
fn doubtful_input_is_refused_with_its_line_and_cause() {
    for (text, cause) in [
        ("1,071 1,029", "thousands separator"),
        ("1.07E+3 5", "scientific notation"),
        ("1E+3 5", "scientific notation"),
        ("42F 405", "hexadecimal"),
        ("first second", "header"),
        ("1\u{200b}071 3", "`\\u{200b}` is not a digit"),
        ("16#ff 3", "`#` is not a digit"),
        ("1__0 3", "between two digits"),
        ("0x 3", "must end in a digit"),
        ("- 3", "must end in a digit"),
        ("4;;6", "a field is empty"),
        ("4 6\\", "backslash"),
        ("\x1b[31m 3", "binary data"),
        ("4\0 6", "NUL"),
        ("@file 3", "only as an argument"),
        (&("9".repeat(100_000) + "x 3"), "`99999999999999999999999999999999...`"),
    ] {
        let text = format!("6 4\n{text}");
        file("doubtful.txt", &text);
        for (arguments, place) in [
            ("gcd", "standard input, line 2: "),
            ("gcd @doubtful.txt", "doubtful.txt, line 2: "),
            ("batch", "line 2: "),
        ] {
            refused(arguments, &text, cause);
            refused(arguments, &text, place);
        }
    }
    refused("gcd", b"\x89PNG\xff\xfe", "binary data");
}

#[test]
fn bad_arguments_name_their_cause() {
    file("empty.txt", "# nothing\n");
    for (arguments, cause) in [
        ("gcd 5", "at least 2 operands, found 1"),
        ("xgcd 1 2 3", "2 operands, found 3"),
        ("crt 1 2 3", "pairs"),
        ("crt 1 0", "modulus is zero"),
        ("gcd 4 -6z", "operand 2: `-6z`"),
        ("gcd 4 @missing.txt", "cannot open missing.txt"),
        ("gcd 4 @empty.txt", "no number"),
        ("inv 3 7 --algorithm stein", "gcd alone"),
        ("steps --method subtraction 1000000000000 1", "--method division"),
        ("steps --max-steps 8 272526 32574", "more than 8 steps"),
        ("steps --method daykin --base 1 4 2", "at least 2"),
        ("survey 0", "positive"),
        ("survey 5 --plot map.png", "SVG"),
    ] {
        refused(arguments, "", cause);
    }
}

#[test]
fn each_line_is_answered_at_once_and_a_closed_pipe_ends_quietly() {
    let mut child = start("gcd");
    let (mut stdin, mut stdout) =
        (child.stdin.take().expect("a pipe"), BufReader::new(child.stdout.take().expect("a pipe")));
    for (case, want) in [("4 6\n", "2\n"), ("9 6\r", "3\n")] {
        let mut line = String::new();
        stdin
            .write_all(case.as_bytes())
            .and_then(|()| stdout.read_line(&mut line))
            .expect("an answer");
        assert_eq!(line, want);
    }
    drop(stdout);
    while stdin.write_all(b"4 6\n").is_ok() {}
    let output = child.wait_with_output().expect("the binary ends");
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn batch_reports_by_line() {
    file("moduli.txt", "# keys\r\n77\r\n0xDD\r\nModulus=37\r\n221\r\n1009\r\n");
    let (status, output, summary) = run("batch moduli.txt", "");
    assert_eq!((status, &*output), (0, "2 11 7\n4 11 5\n5 duplicate 3\n"));
    assert!(summary.ends_with("5 moduli: 2 split, 1 duplicate\n"));
    assert_eq!(run("batch --hex-input", "4d\n0b0\n").1, "1 11 7\n2 11 16\n");
    let (status, output, message) = run("batch", "15\n0\nzz 1\n21\n-6\n");
    assert_eq!((status, &*output, message.lines().count()), (2, "", 3));
    assert!(
        ["line 2: the modulus is zero", "line 3: `zz`", "line 5: the modulus is negative"]
            .iter()
            .all(|part| message.contains(part))
    );
}

#[test]
fn steps_are_printed_as_in_a_textbook() {
    for (method, want) in [
        (
            "least-remainder 8 5",
            "8 = 2 * 5 - 2\n5 = 2 * 2 + 1\n2 = 2 * 1 + 0\ngcd = 1 in 3 steps\n",
        ),
        (
            "stein 18 10",
            "9 - 5 = 4, then divide by 2^2\n5 - 1 = 4, then divide by 2^2\ngcd = 2 in 2 steps\n",
        ),
        ("daykin 6 4", "4 + 4 = 8\n8 + 4 = 12\n8 + 2 = 10\ngcd = 2 in 3 steps\n"),
        (
            "extended 6 4",
            "  r  x  y  q\n  6  1  0\n  4  0  1  1\n  2  1 -1  2\ngcd = 2 in 2 steps\n",
        ),
        ("berlekamp 6 4", "  r  p  q\n  6  0  1\n  4  1  0\n  2  1  1\ngcd = 2 in 2 steps\n"),
    ] {
        assert_eq!(run(&format!("steps --method {method}"), "").1, want);
    }
    assert_eq!(run("steps --method subtraction --count --max-steps 535 1069 2", "").1, "535\n");
}

#[test]
fn a_survey_counts_what_the_methods_do() {
    use limbgcd::classic::{Base, Method, steps};
    let path = file("map.svg", "");
    let output = run("survey 30 --plot map.svg", "").1;
    for (name, method) in [
        ("subtraction", Method::Subtraction),
        ("harris", Method::Harris),
        ("daykin", Method::Daykin(Base::DECIMAL)),
    ] {
        let counts = || (0..900).map(|at| steps(method, &(at / 30 + 1), &(at % 30 + 1)).count());
        let want = format!(
            "{name:16} {:>9} {:>12.3}",
            counts().max().expect("pairs"),
            counts().sum::<usize>() as f64 / 900.0
        );
        assert!(output.contains(&want), "{want} in {output}");
    }
    assert!(output.contains("ln N: 2.866"));
    assert!(std::fs::read_to_string(path).expect("a plot").matches("<rect").count() > 900);
}

#[test]
fn information_and_time() {
    assert!(
        run("info", "").1.contains(&format!("backend = {}\nstein = ", limbgcd::Backend::current()))
    );
    assert!(run("completions bash", "").1.contains("--max-bits"));
    assert!(run("gcd 4 6 --time", "").2.starts_with("time: 0."));
    let capped = Command::new(env!("CARGO_BIN_EXE_limbgcd"))
        .arg("info")
        .env("LIMBGCD_BACKEND", "portable")
        .output();
    assert!(
        String::from_utf8_lossy(&capped.expect("it runs").stdout).contains("backend = portable")
    );
}
