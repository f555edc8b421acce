//! Input as people, spreadsheets and other programs write it.

use limbgcd::Int;
use limbgcd::testing::Generator;

use crate::support::{file, refused, run};

#[track_caller]
fn answers(arguments: &str, input: impl AsRef<[u8]>, want: &str) {
    let found = run(arguments, &input);
    let input = String::from_utf8_lossy(input.as_ref());
    assert_eq!(found, (0, format!("{want}\n"), String::new()), "{arguments} on {input:?}");
}

/// Standard error has all these parts.
#[track_caller]
fn notes(arguments: &str, input: &str, want: &str, parts: &[&str]) {
    let (status, output, message) = run(arguments, input);
    assert_eq!((status, output.trim()), (0, want), "{input:?}: {message}");
    assert!(parts.iter().all(|part| message.contains(part)), "{input:?}: {message}");
}

#[test]
fn digits_grouped_by_spaces_are_joined_in_a_cell_or_refused() {
    answers("gcd", "1 071;1 029", "21");
    answers("gcd", "12 345\t67 890", "15");
    for text in [
        "12 345 67 890",
        "120 180 5 240 360",
        "1 071",
        "1 071, 1 029",
        "0xFFFFFFFF 00000001 00000000",
        "0x1234 5678 7",
        "11579 20892 37316 19542, 7",
        "11579 20892 37316 19542;7",
    ] {
        refused("gcd", format!("\n{text}"), "line 2: ");
        refused("gcd", text, "grouped by spaces; pass --separator space");
    }
    answers("gcd --separator space", "12 345 67 890", "1");
    refused("gcd 0xFFFFFFFF 00000001 00000000", "", "grouped by spaces");
    answers("gcd --separator space 0xFFFFFFFF 00000003", "", "3");
    file("grouped.txt", "12 345\n");
    refused("gcd @grouped.txt 6", "", "grouped.txt, line 1: `12 345`");
    answers("gcd @grouped.txt", "", "3");
    answers("gcd --separator line @grouped.txt 10", "", "5");
    for (text, want) in [
        ("544 199", "1"),
        ("120 180 240", "60"),
        ("007 021", "7"),
        ("6   120  18", "6"),
        ("0x1234 5678", "2"),
        ("4 6;8", "2"),
    ] {
        answers("gcd", text, want);
    }
    answers("gcd --hex-input", "f0 0a", "10");
    answers("crt", "2 101 3 103", "5153 10403");
}

#[test]
fn a_named_separator_lets_digits_be_grouped() {
    answers("gcd --separator ;", "1 071;1 029", "21");
    answers("gcd --separator tab", "1,071\t-1,029", "21");
    answers("gcd --separator space", "1,071\t\t1,029", "21");
    answers("lcm --separator comma --hex", "0xFFFFFFFF 00000001,1", "0xffffffff00000001");
    answers("lcm --separator comma", "3,071", "213");
    answers("cf --separator comma 3,14", "", "[0; 4, 1, 2]");
    refused("gcd --separator ;", "12,5;18", "must part thousands");
    refused("gcd --separator comma", "12;18", "--separator does not name");
    refused("gcd --separator tab", "4\t\t6", "a field is empty");
    refused("gcd --separator colon", "", "comma, semicolon, tab or space");
}

fn wrapped(numbers: &[String], width: usize) -> String {
    let wrap = |text: &String| text.as_bytes().chunks(width).collect::<Vec<_>>().join(&b'\n');
    let all = numbers.iter().map(wrap).collect::<Vec<_>>().join(&b"\n\n"[..]);
    String::from_utf8(all).expect("ASCII")
}

#[test]
fn wrapped_numbers_are_refused_or_joined() {
    let mut generator = Generator::new(1);
    let [p, q, r] = [(); 3].map(|()| generator.natural(1024) * Int::from(2) + Int::from(1));
    let moduli = [&p * &q, &p * &r];
    let common = limbgcd::gcd(&moduli[0], &moduli[1]).to_string();
    let findings = run("batch", format!("{}\n{}", moduli[0], moduli[1]));
    assert!(!findings.1.is_empty() && !findings.2.contains("warning"));
    for width in [20, 33, 64, 70, 76, 200] {
        for numbers in [
            moduli.each_ref().map(Int::to_string),
            moduli.each_ref().map(|modulus| format!("{modulus:#x}")),
        ] {
            let text = wrapped(&numbers, width);
            file("wrapped.txt", &text);
            for (status, output, message) in [run("batch", &text), run("gcd @wrapped.txt", "")] {
                assert!(
                    message.contains("line ") && message.contains("--join-lines"),
                    "{width}: {message}"
                );
                assert_eq!((status, &*output), (2, ""));
            }
            answers("gcd --join-lines @wrapped.txt", "", &common);
            answers(
                "gcd --join-lines",
                format!("# two keys\n{}", text.replace('\n', " \r\n  ")),
                &common,
            );
            let output = run("batch --join-lines", &text).1;
            let factors = |output: &str| {
                output
                    .lines()
                    .map(|line| line.split_once(' ').map(|it| it.1.to_owned()))
                    .collect::<Vec<_>>()
            };
            assert_eq!(factors(&output), factors(&findings.1));
        }
    }
    notes("gcd --join-lines", "Two numbers\n10\n71\n# next\n10\n29", "21", &["header"]);
    refused("gcd", wrapped(&[p.to_string()], 70), "--join-lines");
    // Lists of keys, of one size or of several, are no wrapped numbers.
    for sizes in [[64; 2], [256; 2], [512; 2], [2048, 1024]] {
        let odd =
            |at: usize| generator.natural(sizes[at / 3 % 2] - 1) * Int::from(2) + Int::from(1);
        let list: String = (0..40).map(odd).map(|modulus| format!("{modulus}\n")).collect();
        assert_eq!(run("batch", list).0, 0);
    }
    file("even.txt", format!("{0}\n{0}\n{0}", "12".repeat(20)));
    refused("gcd @even.txt", "", "if not, pass --separator line");
    answers("gcd --separator line @even.txt", "", &"12".repeat(20));
}

#[test]
fn a_spreadsheets_holes_are_reported() {
    for text in
        ["#N/A", "#N/A\t5", "4;6;#REF!", "4,#DIV/0!", "\"#VALUE!\",6", "4 6 #NAME?", "#WERT!;3"]
    {
        refused("gcd", format!("6 4\n{text}"), "line 2: ");
        refused("batch", format!("6\n{text}"), "spreadsheet's error value");
    }
    refused(
        "gcd",
        "6 4\nN/A,5",
        "line 2: `N/A` is not an integer: it stands for a value that is missing",
    );
    for text in ["4;6;#####", "#####;4;6", "#OTHER!;5\n4 6", "4 6 #ЗНАЧ!"] {
        refused("gcd", text, "error value; if it is a comment, put a space after the #");
    }
    answers("gcd", "#####\n#N/Apples\n#TODO! check\n4 6 # N/A\n\"# a, b\",,", "2");
    for text in ["4\t\t6", "\t4\t6", "4\t \t6"] {
        refused("gcd", text, "a field is empty; if the tabs only align, pass --separator space");
        answers("gcd --separator space", text, "2");
    }
    answers("gcd", "\t4 6\t", "2");
    for text in ["", "\n# nothing\n"] {
        let (status, _, message) = run("batch", text);
        assert!(status == 4 && message.contains("standard input is empty or has no moduli"));
    }
}

#[test]
fn tables_and_lists_are_read() {
    for text in [
        "1071,1029",
        "1071,1029,,",
        "\"1071\",\"1029\"",
        "\"1,071\",\"1,029\",\"\"",
        "\" 1 071 \";1029",
        "[1071, 1029]",
        " (1071,1029),",
        "{1071 1029}",
        "１０７１\u{3000}１０２９",
        "1071，－1029",
        "1\u{a0}071;1\u{202f}029",
    ] {
        answers("gcd", text, "21");
    }
    answers("gcd", b"1071 1029 # gr\xf6\xdfte \x93Zahl\x94", "21");
    refused("gcd", b"120\xa0180", "neither UTF-8 nor UTF-16");
    answers("gcd", "120\u{a0}180", "60");
    answers("gcd", "12,18\n120,180\n(120,180)", "6\n60\n60");
    for arguments in ["gcd 12,18", "gcd [12, 18]", "gcd (12, 18)"] {
        answers(arguments, "", "6");
    }
    for text in ["1,071", "120,180", "1,234,567", "12,34,567", "12,5;18,5", "1071,00", "4,6\n1,071"]
    {
        refused("gcd", text, "--separator");
    }
    refused("cf", "3,14", "--separator");
    refused("gcd 12,5 18", "", "expected one number");
    for (text, cause) in [
        ("\"4\",\"\",6", "a field is empty"),
        ("\"4,6", "on one line"),
        ("\"4\"5,6", "whole operand"),
        ("\"1071 1029\" 3", "regular groups"),
        ("[4, 6", "not closed"),
        ("[(4, 6), (6, 9)]", "only one list"),
        ("(4),6", "negative"),
        ("4,6,#5,7", "only after a space"),
    ] {
        refused("gcd", text, cause);
    }
}

#[test]
fn a_header_is_skipped_with_a_note_but_a_bad_row_is_not() {
    for header in ["a,b", "\"x1\";\"x2\"", "Table 1\n\nfirst\tsecond", "Größe, made 2026-12-20"] {
        notes(
            "gcd",
            &format!("{header}\n12,18"),
            "6",
            &["note: standard input, line 1: ", "header"],
        );
    }
    notes("gcd", "a,b\n120,180", "60", &["header"]);
    notes("batch", "modulus\n77\n55", "2 11 7\n3 11 5", &["header"]);
    refused("gcd --hex-input", "a b\nc 12", "line 1: these letters may be a header");
    for first in [
        "zz 1",
        "abc,12",
        "42F 405",
        "deadbeef cafebabe",
        "NaN NaN",
        "l071 l029",
        "a=4 b=6",
        ",a,b",
    ] {
        refused("gcd", format!("{first}\n4 6"), "line 1: ");
    }
    refused("gcd", "only text\n", "line 1: `only`");
}

#[test]
fn sums_products_and_powers() {
    for (text, want) in [
        ("2^127-1", ((1u128 << 127) - 1).to_string()),
        ("10**100+949", format!("1{:0100}", 949)),
        ("2 ^ 10 - 3 * 8", "1000".into()),
        ("2^3^2", "512".into()),
        ("--5", "5".into()),
        ("2¹⁰-(1+2)²", "1015".into()),
        ("-2^2+(1+2)*0x10", "44".into()),
        ("(-3)^3*-1", "27".into()),
        ("0^0+(-1)^(10^30+1)+0^5", "0".into()),
    ] {
        answers("solve", format!("1, {text}"), &want);
    }
    answers("xgcd", "5 -1", "1 0 -1");
    answers("jacobi --max-bits 127 3 2^127-1", "", "-1");
    for text in ["2^127", "3^81", "9^9^9^9", "2^100*2^100", "2^(2^64)"] {
        refused("gcd --max-bits 127", format!("{text} 1"), "more than 127 bits");
    }
    refused("gcd 10^10^12 1", "", "--max-bits");
    refused("gcd --max-bits 18446744073709551615 3^2^62 1", "", "not enough memory");
    for (text, cause) in [
        ("2^-1", "not negative"),
        ("2^", "must end in a digit"),
        ("2*/3", "only `cf`"),
        ("2(3)", "missing"),
        ("2026-12-20", "date"),
        ("1e3", "scientific notation"),
        (&format!("{}1{}", "(".repeat(200), ")".repeat(200)), "too deeply"),
    ] {
        refused("gcd", format!("{text},5"), cause);
    }
    assert!(!run("gcd 1e3 5", "").2.contains("0x"));
}

#[test]
fn cf_takes_a_fraction_or_a_decimal() {
    for (text, want) in [
        ("415/93", "[4; 2, 6, 7]"),
        ("-2.25", "[-3; 1, 3]"),
        ("-.05", "[-1; 1, 19]"),
        ("1+1/2^2", "[1; 4]"),
        ("3/-0.5", "[-6]"),
    ] {
        answers(&format!("cf {text}"), "", want);
        answers("cf", text, want);
    }
    refused("cf 1/2 3", "", "only operand");
    refused("cf", "3 1.5", "only operand");
    refused("cf 1/0", "", "denominator is zero");
    refused("cf 1.2.3", "", "one point");
    refused("cf 0x1.8", "", "one point");
}

#[test]
fn hex_input_serves_every_operation() {
    answers("gcd --hex-input ff -f0", "", "15");
    answers("--hex-input inv", "0b 1e3", "44");
    answers("cf --hex-input ff/10", "", "[15; 1, 15]");
    refused("gcd --hex-input 2^10 4", "", "exponent needs 0x");
}
