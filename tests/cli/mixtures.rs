//! Keys of our own making in random wrappings and mixtures: none is lost in silence, and none is invented.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use limbgcd::Int;
use limbgcd::testing::Generator;

use crate::producers::gzip;
use crate::support::{file, refused, run};

fn der(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    let size = match content.len() {
        len @ ..128 => vec![len as u8],
        len @ ..256 => vec![0x81, len as u8],
        len => vec![0x82, (len >> 8) as u8, len as u8],
    };
    [vec![tag], size, content].concat()
}

fn bytes(n: &Int) -> Vec<u8> {
    n.to_bytes_be().1
}

fn pair(n: &Int, e: &Int) -> Vec<u8> {
    der(0x30, &[&der(2, &[&[0], &bytes(n)]), &der(2, &[&bytes(e)])])
}

fn public_key(n: &Int) -> Vec<u8> {
    let algorithm = der(0x30, &[&der(6, &[b"\x2a\x86\x48\x86\xf7\x0d\x01\x01\x01"]), b"\x05\0"]);
    der(0x30, &[&algorithm, &der(3, &[&[0], &pair(n, &65_537.into())])])
}

fn certificate(n: &Int) -> Vec<u8> {
    let name = der(
        0x30,
        &[&der(0x31, &[&der(0x30, &[&der(6, &[b"\x55\x04\x03"]), &der(12, &[b"host"])])])],
    );
    let signed = der(0x30, &[&der(2, &[&[7]]), &name, &name, &public_key(n)]);
    der(0x30, &[&signed, &der(0x30, &[]), &der(3, &[&bytes(&(n / 3))])])
}

fn wrapped(text: &str, width: usize) -> String {
    Vec::from_iter(text.as_bytes().chunks(width).map(String::from_utf8_lossy)).join("\n")
}

fn pem(title: &str, content: &[u8]) -> String {
    format!(
        "-----BEGIN {title}-----\n{}\n-----END {title}-----",
        wrapped(&STANDARD.encode(content), 64)
    )
}

fn ssh(n: &Int) -> String {
    let strings = [&b"ssh-rsa"[..], &[1, 0, 1], &[&[0], &bytes(n)[..]].concat()]
        .map(|it| [&(it.len() as u32).to_be_bytes(), it].concat());
    format!("ssh-rsa {}", STANDARD.encode(strings.concat()))
}

fn hex_of(bytes: &[u8], before: &str, between: &str) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{before}{byte:02x}"))).join(between)
}

fn hex(n: &Int, before: &str, between: &str) -> String {
    hex_of(&bytes(n), before, between)
}

fn dump(n: &Int, title: &str) -> String {
    format!("{title}\n{}\nExponent: 65537", wrapped(&hex(n, "", ":"), 45))
}

/// A text with the key, and whether it can be read.
fn encoded(generator: &mut Generator<'_>, n: &Int) -> (String, bool) {
    let (bare, block) = (STANDARD.encode(certificate(n)), pem("CERTIFICATE", &certificate(n)));
    let (url, plain) = (URL_SAFE_NO_PAD.encode(bytes(n)), STANDARD.encode(bytes(n)));
    let mut forms = [
        dump(n, "Modulus:"),
        format!("Modulus={n:X}"),
        pem("PUBLIC KEY", &public_key(n)),
        block.clone(),
    ];
    (0..4).for_each(|at| forms.swap(at, generator.below(4) as usize));
    let read = [
        forms.join("\n"),
        block.clone(),
        pem("RSA PUBLIC KEY", &pair(n, &3.into())),
        STANDARD.encode(&block),
        bare.clone(),
        format!("<X509Certificate>{}</X509Certificate>", wrapped(&bare, 76)),
        format!("<RSAKeyValue><Modulus>{plain}</Modulus><Exponent>AQAB</Exponent></RSAKeyValue>"),
        ssh(n),
        format!("{} me@host", ssh(n)),
        format!(r#"command="echo \\\" #x",no-pty {} me"#, ssh(n)),
        format!(r#"{{"n": "{url}", "kid": "{{a}}", "e": "AQAB", "kty": "RSA"}}"#),
        format!("{{\n'kty': 'RSA',\n'x5c': ['{bare}'],\n'n': '{url}'\n}}"),
        format!(r#"{{"modulus": "{n:x}", "signature": "{:x}"}}"#, n / 5),
        format!(r#"{{"n": {n}, "e": 65537}}"#),
        dump(n, "Modulus (bits 1024):"),
        format!("0x{}", hex_of(&certificate(n), "", "").to_uppercase()),
        wrapped(&hex_of(&certificate(n), "", ""), 60),
        wrapped(&hex_of(&public_key(n), "", ":"), 48),
        format!("der[] = {{\n{}\n}};", wrapped(&hex_of(&certificate(n), "0x", ", "), 72)),
        hex_of(&pair(n, &65_537.into()), "", "-"),
        URL_SAFE_NO_PAD.encode(certificate(n)),
        STANDARD.encode(format!("Bag Attributes\n{block}")),
        wrapped(&STANDARD.encode(STANDARD.encode(ssh(n))), 76),
        format!("<Modulus>\n{}\n</Modulus>", wrapped(&plain, 76)),
        format!("<c>{}</c>", wrapped(&bare, 76).replace('\n', "&#13;\n").replace('+', "&#43;")),
        block.replace(' ', "%20").replace('\n', "%0a").replace('+', "%2b"),
        format!(
            "{{\"d\": null, \"n\"\n:\n\"{url}\",\"kid\":\"}}\",\"x\":{{\"e\":1}},\"e\":\"AQAB\"}}"
        ),
        format!(
            "---- BEGIN SSH2 PUBLIC KEY ----\nx-a: b\\\nc\nComment: \"corp\\root\"\n{}\n---- END SSH2 PUBLIC KEY ----",
            wrapped(&ssh(n)[8..], 70)
        ),
    ];
    let damaged = [
        block.replacen("\nMI", "\n*I", 1),
        block[..block.len() - 66].to_owned() + "\n(cut)",
        bare[..90].to_owned() + " (cut)",
        ssh(n)[..80].to_owned() + " (cut)",
        pem("PRIVATE KEY", &pair(n, n)),
        format!(r#"{{"n": "{url}"}}"#),
    ];
    let at = generator.below((read.len() + damaged.len()) as u64) as usize;
    (read.iter().chain(&damaged).nth(at).expect("in range").clone(), at < read.len())
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Some keys, in one of the ways that they travel together.
fn bundle(generator: &mut Generator<'_>, keys: &[String]) -> String {
    let each = |wrap: &dyn Fn(&str) -> String, joint: &str| {
        Vec::from_iter(keys.iter().map(|key| wrap(key))).join(joint)
    };
    let json = format!(r#"{{"host": "a", "keys": [{}]}}"#, each(&quoted, ", "));
    match generator.below(8) {
        0 => json,
        1 => json.replace('/', "\\/").replace('+', "\\u002B"),
        2 => quoted(&json),
        3 => each(&|key| format!("  - {}", quoted(key)), "\n"),
        4 => each(&|key| format!("  - |\n    {}", key.replace('\n', "\n    ")), "\n"),
        5 => format!("host,{}", each(&|key| format!("\"{}\"", key.replace('"', "\"\"")), ",")),
        6 if keys.iter().all(|key| key.contains("ssh-rsa") || key.ends_with("--")) => keys.concat(),
        _ => keys.join("\n"),
    }
}

/// What stands beside keys, and is none.
fn aside(generator: &mut Generator<'_>) -> String {
    let ([long, r, s], prime) =
        ([1024, 256, 256].map(|bits| generator.natural(bits)), (Int::ONE << 1279) - 1);
    let all = [
        format!(
            r#"{{"n": 3, "e": "x", "signature": "{}", "sha512": "{:x}"}}"#,
            STANDARD.encode(bytes(&long)),
            &r * &s
        ),
        format!("X509v3 Authority Key Identifier:\n    {}", hex(&long, "", ":")),
        format!("Signature Value:\n{}", wrapped(&hex(&long, "", ":"), 54)),
        pem("DH PARAMETERS", &pair(&prime, &2.into())),
        STANDARD.encode(pair(&prime, &5.into())),
        STANDARD.encode(pair(&r, &s)),
        format!("The modulus: see below.\nHostKeyAlgorithms ssh-rsa\n{}", generator.natural(150)),
    ];
    all[generator.below(all.len() as u64) as usize].clone()
}

/// The moduli that are read, which all have the factor 3, and standard error.
#[track_caller]
fn read(arguments: &str, input: impl AsRef<[u8]>) -> (BTreeSet<Int>, String) {
    let (status, output, messages) = run(&format!("batch --json {arguments}"), input);
    assert!(status == if messages.ends_with("unreadable\n") { 4 } else { 0 }, "{messages}");
    let modulus = |line: &str| {
        serde_json::from_str::<serde_json::Value>(line).ok()?["modulus"].as_str()?.parse().ok()
    };
    (output.lines().map(|line| modulus(line).expect("a finding")).collect(), messages)
}

fn moduli(generator: &mut Generator<'_>, count: u64) -> Vec<Int> {
    (0..count)
        .map(|_| {
            let bits = 1021 + 8 * generator.below(3);
            generator.natural(bits) * 6 + 3
        })
        .collect()
}

#[test]
fn the_keys_that_are_read_or_reported_are_those_that_were_put_in() {
    for seed in 0..300 {
        let generator = &mut Generator::new(seed);
        let mut want = BTreeSet::from_iter(moduli(generator, 2));
        let (mut parts, mut unreadable) = (Vec::from_iter(want.iter().map(ssh)), 0);
        for _ in 0..generator.below(8) {
            let (count, mut keys) = (1 + generator.below(3), Vec::new());
            for n in moduli(generator, count) {
                let (text, is_readable) = encoded(generator, &n);
                unreadable += u64::from(!is_readable);
                want.extend(is_readable.then_some(n));
                keys.push(text);
            }
            for part in [bundle(generator, &keys), aside(generator)] {
                parts.insert(generator.below(parts.len() as u64 + 1) as usize, part);
            }
        }
        let text = parts.join(["\n", "\r\n"][seed as usize % 2]);
        let padded = [gzip(text.as_bytes()), vec![0; 700]].concat();
        let (found, messages) = read("", if seed % 5 == 0 { &padded[..] } else { text.as_bytes() });
        let tail =
            if unreadable > 0 { format!("; {unreadable} unreadable") } else { String::new() };
        assert!(
            found == want && messages.ends_with(&format!(" 0 duplicate{tail}\n")),
            "seed {seed}: {:x?}{tail}\n{messages}{text}",
            Vec::from_iter(found.symmetric_difference(&want))
        );
        assert_eq!(
            run("batch --strict", &text).0,
            if unreadable > 0 { 2 } else { 0 },
            "seed {seed}"
        );
    }
}

/// A key in a wrapping that is put together at random, which the reader knows only by chance.
fn strangely_wrapped(generator: &mut Generator<'_>, n: &Int) -> String {
    let mut pick = |count: usize| generator.below(count as u64) as usize;
    let blob = STANDARD.decode(&ssh(n)[8..]).expect("base64");
    let block = pem("PUBLIC KEY", &public_key(n)).into_bytes();
    let content = &[bytes(n), certificate(n), public_key(n), blob, gzip(&block), block][pick(6)];
    let each = |digit: fn(&u8) -> String, joint: &str| {
        Vec::from_iter(content.iter().map(digit)).join(joint)
    };
    let in_base = |digits: &[u8]| {
        let (mut rest, mut text) = (Int::from_bytes_be(false, content), String::new());
        while !rest.is_zero() {
            let digit = usize::try_from(&(&rest % digits.len() as u64)).expect("a digit");
            (rest, text) =
                (rest / digits.len() as u64, text + &char::from(digits[digit]).to_string());
        }
        text
    };
    let digits = match pick(12) {
        0 | 1 => STANDARD.encode(content),
        2 => URL_SAFE_NO_PAD.encode(content),
        3 => STANDARD.encode(content).chars().rev().collect(),
        4 | 5 => hex_of(content, "", ""),
        6 => hex_of(content, ["", "0x", "\\x", "%", "$"][pick(5)], [" ", ", ", ".", ":"][pick(4)]),
        7 => Int::from_bytes_be(false, content).to_string(),
        8 => each(u8::to_string, [" ", ",", ", "][pick(3)]),
        9 => each(|byte| format!("\\{byte:03o}"), ""),
        10 => in_base(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"),
        _ => in_base(&Vec::from_iter(b'!'..=b'u')),
    };
    let is_plain =
        digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/-_=".contains(&byte));
    let wordy = [
        ("Dec 31 07:00:01 host app[7]: ", ""),
        ("REM ", ""),
        ("out.append(\"", "\");"),
        ("", "<br>"),
    ];
    let plain = [
        ("", ""),
        ("  // ", ""),
        (" * ", ""),
        ("> > ", ""),
        ("\"", "\" +"),
        ("'", "',"),
        ("", "\\"),
        ("| ", " |"),
    ];
    let (before, after) = match pick(3) {
        0 if is_plain && digits.contains(char::is_lowercase) => wordy[pick(wordy.len())],
        _ => plain[pick(plain.len())],
    };
    let width = [48, 60, 64, 72, 76, 100, usize::MAX][pick(7)];
    let lines = Vec::from_iter(
        wrapped(&digits, width).lines().map(|line| format!("{before}{line}{after}")),
    );
    let (above, below) = [
        ("", ""),
        ("key: |", ""),
        ("<data type='x'>", "</data>"),
        ("const K = [", "];"),
        ("Public modulus follows", ""),
    ][pick(5)];
    format!("{above}\n{}\n{below}", lines.join("\n"))
}

#[test]
fn a_key_in_any_wrapping_is_read_or_reported_and_none_is_invented() {
    let mut outcomes = [0; 2];
    for seed in 0..1500 {
        let generator = &mut Generator::new(seed);
        let all = moduli(generator, 3);
        let text = format!(
            "{}\n{}\n{}\n",
            ssh(&all[0]),
            strangely_wrapped(generator, &all[1]),
            ssh(&all[2])
        );
        let (found, messages) = read("", &text);
        let counted = messages.starts_with(&format!("read {} moduli", found.len()))
            || messages.contains(&format!("\nread {} moduli", found.len()));
        let is_read = found.contains(&all[1]);
        let is_reported = messages.ends_with("unreadable\n");
        let is_true =
            found.iter().all(|it| all.contains(it)) && found.len() == 2 + usize::from(is_read);
        assert!(counted && is_true && (is_read || is_reported), "seed {seed}\n{messages}{text}");
        outcomes[usize::from(is_read)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

#[test]
fn a_certificate_in_a_list_is_not_taken_for_a_modulus() {
    let want = moduli(&mut Generator::new(1), 3);
    let lines = want.iter().map(|n| format!("0x{}\n", hex_of(&certificate(n), "", "")));
    let (certificates, numbers) = (String::from_iter(lines), "0x3\n".repeat(70_000));
    assert_eq!(read("--strict", &certificates).0, BTreeSet::from_iter(want.clone()));
    assert!(read("--strict", numbers + &certificates).0.is_superset(&BTreeSet::from_iter(want)));
}

#[test]
fn a_sound_folder_has_no_finding_and_nothing_unreadable() {
    let generator = &mut Generator::new(1);
    std::fs::create_dir_all(file("unused", "").with_file_name("sound")).expect("a folder");
    let (prime, serial) = ((Int::ONE << 1279) - 1, generator.natural(159));
    for at in 0..40 {
        file(&format!("sound/{at}"), aside(generator));
    }
    file("sound/serial", "1003\n");
    file("sound/serial.old", format!("{}\n", &serial * 1003));
    file("sound/index.txt", format!("V\t270101000000Z\t\t{serial:X}\tunknown\t/CN=a\n").repeat(3));
    let sums = (0..20).map(|at| {
        format!(
            "{:064x}  /usr/share/ca-certificates/mozilla/Some_Root_CA_{at}.crt\n",
            generator.natural(256)
        )
    });
    file("sound/SHA256SUMS", String::from_iter(sums));
    file("sound/ports.csv", "host,n\na,443\nb,443\n");
    [2, 5]
        .iter()
        .for_each(|&base| _ = file(&format!("sound/dh{base}.der"), pair(&prime, &base.into())));
    file("sound/moduli", format!("{}\n", &prime * &serial));
    let (status, _, messages) = run("batch --strict --fail-on-findings sound", "");
    assert!(status == 0 && messages.ends_with("1 moduli: 0 split, 0 duplicate\n"), "{messages}");
}

#[test]
fn the_header_names_the_column_and_the_column_its_base() {
    type Cell = fn(&Int) -> String;
    let cells: [(Cell, &str); 8] = [
        (|n| n.to_string(), "decimal"),
        (|n| format!("{n:X}"), "hexadecimal"),
        (|n| format!("{n:#x}"), "hexadecimal"),
        (|n| hex(n, "", " "), "hexadecimal"),
        (|n| hex(n, "", ":"), "hexadecimal"),
        (|n| hex(n, "\\x", ""), "hexadecimal"),
        (|n| STANDARD.encode(bytes(n)), "base64"),
        (|n| URL_SAFE_NO_PAD.encode(bytes(n)), "base64"),
    ];
    let generator = &mut Generator::new(1);
    let (want, more) = (moduli(generator, 6), moduli(generator, 2));
    for (cell, base) in cells {
        let row = |n: &Int| {
            format!(
                "{:x},{},{:x},{}\n",
                n >> 768,
                cell(n),
                n * n + 1,
                STANDARD.encode(certificate(n))
            )
        };
        let rest = format!(
            "a,?,b\ne,Ed25519,f\nc,\"{}\"\nd,{} me\n",
            pem("CERTIFICATE", &certificate(&more[0])),
            ssh(&more[1])
        );
        let rows = String::from_iter(want.iter().map(row)) + &rest;
        for (header, option) in [
            ("n,RSA Modulus,sig,cert", ""),
            ("a,b,c,d", "--column B"),
            ("a,modulus_hex,signature,d", ""),
            ("", "--column 2"),
        ] {
            let (found, messages) = read(option, format!("{header}\n{rows}"));
            assert!(
                found.iter().eq(BTreeSet::from_iter(want.iter().chain(&more))),
                "{header}\n{messages}{rows}"
            );
            let said = [
                "column 2",
                &format!("is read as {base}"),
                "-:8: column 2 holds no modulus",
                "; 1 of other kinds skipped; 1 unreadable",
            ];
            assert!(said.iter().all(|it| messages.contains(it)), "{messages}");
        }
    }
    // Other long numbers are explained only by their name, or by the option.
    let beside = String::from_iter(want.iter().map(|n| format!("{n:x},{:x}\n", n * n)));
    assert!(read("", format!("modulus,other\n{beside}")).1.ends_with("; 6 unreadable\n"));
    let two = String::from_iter(want.iter().map(|n| format!("a,{n:x},{:x}\n", n * n)));
    refused("batch", &two, "columns 2 and 3 could both hold the modulus; choose one with --column");
    refused(
        "batch --column key",
        format!("id,modulus,b\n{two}"),
        "no numbers in the column that --column names",
    );
    assert_eq!(read("", format!("modulus\n{:x}\n{:x}", want[0], want[1])).0.len(), 2);
}

#[test]
fn keys_far_into_a_long_line_or_a_long_text() {
    let want = moduli(&mut Generator::new(1), 3);
    let (filler, keys) =
        (r#"{"a": "b"},"#.repeat(100_000), Vec::from_iter(want.iter().map(|n| quoted(&ssh(n)))));
    for text in [
        format!("[{filler}{}]", keys.join(&format!(",{filler}"))),
        "Some words.\n".repeat(30_000) + &keys.join("\n"),
    ] {
        assert_eq!(read("--strict", text).0, BTreeSet::from_iter(want.clone()));
    }
    // Every cut in this line of megabytes falls within a key.
    let block = quoted(&pem("CERTIFICATE", &certificate(&want[0])));
    for line in [
        block.repeat(15_000),
        block[1..block.len() - 1].replace("\\n", "%0A").replace(' ', "%20").repeat(15_000),
    ] {
        assert!(
            run("batch --strict", line).2.ends_with("15000 moduli: 0 split, 14999 duplicate\n")
        );
    }
    let messages =
        read("", format!("{}\nhost {:x}\n{}", keys.join("\n"), want[0], "words\n".repeat(9))).1;
    assert!(messages.contains("-:4: these digits are longer than a hash"), "{messages}");
}
