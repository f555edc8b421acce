//! `batch` on key files.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use limbgcd::Int;

use crate::producers::{KEYS, for_each_key, gzip, produced};
use crate::support::{refused, run};

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).expect("text")
}

/// Checks that just the keys `a` and `c` are split, with this label, in which `K` is the key's name.
/// Returns their lines, and standard error.
#[track_caller]
fn splits(input: impl AsRef<[u8]>, label: &str, summary: &str) -> ([usize; 2], String) {
    let (status, output, messages) = run("batch", input);
    let want = if summary.contains("unreadable") { 4 } else { 0 };
    assert_eq!((status, output.lines().count()), (want, 2), "{output}{messages}");
    assert!(
        messages.ends_with(&format!("3 moduli: 2 split, 0 duplicate{summary}\n")),
        "{messages}"
    );
    let lines = [(0, 0, "a"), (1, 2, "c")].map(|(row, key, name)| {
        let (place, rest) =
            output.lines().nth(row).and_then(|it| it.split_once(' ')).expect("a finding");
        let label = label.replace('K', name);
        assert_eq!(
            rest,
            format!("{} {} {label}", KEYS.shared, &KEYS.moduli[key] / &KEYS.shared).trim()
        );
        place.strip_prefix("-:").and_then(|line| line.parse().ok()).expect("a place")
    });
    (lines, messages)
}

const ONE_OTHER: &str = "; 1 of other kinds skipped";

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn every_form_of_text_plain_packed_and_from_windows() {
    // The script, what stands on the line that is reported, and the label.
    for (script, start, label) in [
        ("echo Bag Attributes; echo 42; cat $k.crt", "BEGIN", "CN=K.example"),
        ("printf %s \"$(cat $k.crt)\"", "BEGIN", "CN=K.example"),
        ("sed 's/^/> /' $k.crt", "BEGIN", "CN=K.example"),
        ("awk '{ printf \"%s\\\\n\", $0 }' $k.crt; echo", "BEGIN", "CN=K.example"),
        ("openssl x509 -in $k.crt -trustout -addtrust serverAuth", "BEGIN", "CN=K.example"),
        ("openssl req -new -key $k.key -subj /O=Ex/CN=$k -newhdr", "BEGIN", "O=Ex, CN=K"),
        ("openssl pkey -in $k.key -pubout", "BEGIN", ""),
        ("openssl rsa -in $k.key -RSAPublicKey_out || cat $k.crt", "BEGIN RSA", ""),
        ("openssl x509 -in $k.crt -outform DER | openssl base64 -A; echo", "MII", "CN=K.example"),
        (
            "printf id$k,; openssl x509 -in $k.crt -outform DER | openssl base64 -A; echo",
            "MII",
            "idK CN=K.example",
        ),
        ("openssl x509 -in $k.crt -text -noout -nameopt RFC2253", "Modulus:", "CN=K.example"),
        ("openssl x509 -in $k.crt -text -modulus -nameopt RFC2253", "Modulus:", "CN=K.example"),
        ("openssl pkey -in $k.key -text_pub -noout", "Modulus:", ""),
        ("openssl x509 -in $k.crt -noout -modulus", "Modulus=", ""),
        ("openssl x509 -in $k.crt -modulus", "Modulus=", "CN=K.example"),
        (
            "openssl x509 -in $k.crt -noout -subject -modulus -dates -nameopt RFC2253",
            "Modulus=",
            "CN=K.example",
        ),
        (
            "openssl x509 -in $k.crt -noout -modulus -subject -nameopt RFC2253",
            "Modulus=",
            "CN=K.example",
        ),
        ("printf $k.crt:; openssl x509 -in $k.crt -noout -modulus", "Modulus=", "K.crt"),
        ("echo '# old'; cat $k.pub", "ssh-rsa", "K@example"),
        (
            "printf '%s ' 'no-pty,command=\"echo \\\"x\\\" ssh-rsa AAAAB\"'; cat $k.pub",
            "ssh-rsa",
            "K@example",
        ),
        (
            "echo \"@revoked $k.example,[::1]:22 $(cut -d' ' -f1,2 $k.pub)\"",
            "ssh-rsa",
            "K.example,[::1]:22",
        ),
        ("ssh-keygen -q -s ec.key -I id $k.pub; cat $k-cert.pub", "ssh-rsa-cert", "K@example"),
        ("ssh-keygen -e -f $k.pub | sed \"s/^Comment.*/Comment: $k/\"", "BEGIN SSH2", "K"),
    ] {
        let plain = text(for_each_key(script));
        let (lines, _) = splits(&plain, label, ONE_OTHER);
        assert!(
            lines
                .iter()
                .all(|line| plain.lines().nth(line - 1).is_some_and(|it| it.contains(start))),
            "{script}"
        );
        let windows = format!("\u{feff}{}", plain.replace('\n', "\r\n"));
        let wide = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
        let (first, second) = plain.as_bytes().split_at(plain.len() / 2);
        let members = [gzip(first), gzip(second)].concat();
        for variant in
            [members, gzip(&gzip(&wide)), windows.into(), plain.replace('\n', "\r").into()]
        {
            assert_eq!(splits(variant, label, ONE_OTHER).0, lines, "{script}");
        }
    }
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn der_objects_are_numbered() {
    for (script, label) in [
        ("openssl x509 -in $k.crt -outform DER", "CN=K.example"),
        ("openssl req -new -key $k.key -subj /CN=$k -outform DER", "CN=K"),
        ("openssl pkey -in $k.key -pubout -outform DER", ""),
        (
            "openssl rsa -in $k.key -RSAPublicKey_out -outform DER || openssl pkey -in $k.key -pubout -outform DER",
            "",
        ),
    ] {
        let bytes = for_each_key(script);
        assert_eq!(
            [gzip(&bytes), bytes].map(|input| splits(input, label, ONE_OTHER).0),
            [[1, 4]; 2]
        );
    }
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn malformed_certificates_are_read() {
    let [a, b, c] =
        ["a", "b", "c"].map(|k| produced(&format!("openssl x509 -in {k}.crt -outform DER")));
    let replaced = |bytes: &[u8], old: &[u8], new: &[u8]| {
        let at = bytes.windows(old.len()).position(|window| window == old).expect("it is there");
        [&bytes[..at], new, &bytes[at + old.len()..]].concat()
    };
    // A version that does not exist, a date that is none, and a length in too many bytes or in none.
    let a = replaced(
        &replaced(&a, b"\xa0\x03\x02\x01\x02", b"\xa0\x03\x02\x01\x09"),
        b"Z\x17\x0d",
        b"?\x17\x0d",
    );
    let a = replaced(&a, b"\x30\x82", b"\x30\x84\0\0");
    let b = [b"\x30\x80", &b[4..], b"\0\0"].concat();
    splits([a, b, c].concat(), "CN=K.example", "");
}

fn jwk(at: usize) -> String {
    let n = URL_SAFE_NO_PAD.encode(KEYS.moduli[at].to_bytes_be().1);
    format!(
        r#"{{"n":"{n}","e":"AQAB","kty":"RSA","key_ops":["verify"],"kid":"{}"}}"#,
        ["a", "b", "c"][at]
    )
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn json_web_keys() {
    let keys = [jwk(0), jwk(1), r#"{"kty":"EC","x":null}"#.to_owned(), jwk(2)];
    for (document, lines) in [
        (format!("\u{feff}{{\"keys\": [\r\n{}\r\n]}}", keys.join(",\r\n")), [2, 5]),
        (format!("[{}]", keys.join(",")), [1, 1]),
        (keys.join("\n\n"), [1, 7]),
        (keys.join("\n").replacen(r#""kty":"RSA","#, "", 1), [1, 4]),
    ] {
        assert_eq!(splits(gzip(document.as_bytes()), "K", ONE_OTHER).0, lines);
    }
    splits(format!("HTTP/2 200\n\n{}", [0, 1, 2].map(jwk).join("\n")), "K", "");
    let damaged = [
        r#"{"kty":"RSA","n":"!"}"#,
        r#"{"kty":"RSA","n":"AQAB","d":"AQ"}"#,
        r#"{"kty":"RSA","n":"AQAB"#,
    ];
    let (_, messages) =
        splits([&*jwk(0), &damaged.join("\n"), &jwk(1), &jwk(2)].join("\n"), "K", "; 3 unreadable");
    assert!(
        ["-:2: the base64", "-:3: this is a private key", "-:4: the base64"]
            .iter()
            .all(|it| messages.contains(it))
    );
}

/// Whoever makes a key can choose half of its digits, so they must not be able to hide it.
#[test]
fn a_named_modulus_may_spell_a_key_in_its_digits() {
    let ssh = [&b"\0\0\0\x07ssh-rsa\0\0\0\x01\x03\0\0\0\x21"[..], &[0x7f; 33]].concat();
    // A whole key; DER that is damaged, and that is cut short; and DER after a hyphen, which ends a word.
    for inside in [
        &ssh[..],
        b"\x30\x82\0\x20\x30\x82",
        b"\x30\x82\x03\x20\x30\x82",
        b"\xff\xff\xfe\x30\x82\0\x20\x30\x82",
    ] {
        let chosen = Int::from_bytes_be(false, &[&[0xc1; 9], inside, &[0x81; 90]].concat());
        let modulus = &chosen - &chosen % 11;
        let other = URL_SAFE_NO_PAD.encode((Int::from(13).pow(200) * 11u8).to_bytes_be().1);
        let n = URL_SAFE_NO_PAD.encode(modulus.to_bytes_be().1);
        for input in [
            format!("{{\"kty\":\"RSA\",\"n\":\"{n}\"}}\n{{\"kty\":\"RSA\",\"n\":\"{other}\"}}"),
            format!("<Modulus>{n}</Modulus>\n<Modulus>{other}</Modulus>"),
            format!("host,modulus\na,{n}\nb,{other}"),
        ] {
            let (_, output, messages) = run("batch --json", &input);
            assert!(output.contains(&format!("\"modulus\":\"{modulus}\"")), "{input}\n{messages}");
        }
    }
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn tables_in_either_order() {
    type Row = fn(&str, &Int) -> String;
    let forms: [(&str, Row, &str); 6] = [
        ("", |k, n| format!("{k},{n:x}"), "K"),
        ("", |k, n| format!("{n};{k};"), "K"),
        (
            "Scan of May\nhost,modulus\n",
            |k, n| format!("\"{k}, \"\"x\"\" y\",\"{n:#X}\""),
            "K, \"x\" y",
        ),
        ("n\tid\tport\n", |k, n| format!("{n:x}\t{k}\t443"), "K 443"),
        ("", |k, n| format!("7,{k}{},{n}", "f".repeat(63)), &format!("7 K{}", "f".repeat(63))),
        ("sep=|\n", |k, n| format!("{k} | Modulus={n:X}"), "K"),
    ];
    for (header, row, label) in forms {
        let rows = ["a", "b", "c"].iter().zip(&KEYS.moduli).map(|(k, n)| row(k, n) + "\n");
        let first = header.lines().count() + 1;
        assert_eq!(
            splits(header.to_owned() + &String::from_iter(rows), label, "").0,
            [first, first + 2]
        );
    }
    let [a, b, c] = &KEYS.moduli;
    let (_, messages) =
        splits(format!("x,{a}?\na,{a}\ny,1.2E+313\nb,{b}\nz\nc,{c}"), "K", "; 3 unreadable");
    assert!(messages.contains("-:3: column 2 holds no modulus"));
    splits(format!("host,modulus\nx,pending\na,{a}\nb,{b}\nc,{c}"), "K", "; 1 unreadable");
    for input in ["id,modulus\n77,\n55,", "modulus;id\n;77\n;55"] {
        incomplete(input, "holds no modulus");
    }
    for input in ["id,n\n77,\n55,", "id,key\n77,\n55,"] {
        incomplete(input, "0 moduli");
    }
    let (_, messages) = splits(format!("x,#N/A\nkey #a,{a}\nb,{b}\nkey #c,{c}"), "key #K", "");
    assert!(messages.contains("note: -:1: `x,#N/A` was skipped as a title or header"));
    splits(format!("# keys, all\na,{a}\n#2,{b}\nc,{c}"), "K", "");
    for input in ["x,77\ny,55", "id,modulus\n9,77\n8,55"] {
        assert_eq!(run("batch", input).1.matches(" 11 ").count(), 2, "{input}");
    }
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn a_long_list_from_openssl_is_one_until_another_line_comes() {
    let [a, b, c] = KEYS.moduli.each_ref().map(|n| format!("Modulus={n:X}\n"));
    let list = [a, b.repeat(1100), c].concat();
    assert!(run("batch", &list).1.starts_with(&format!("1 {} ", KEYS.shared)));
    assert!(run("batch", list.clone() + "# one more\n13").1.starts_with("1 "));
    for bad in ["Modulus=0".to_owned(), "F".repeat(2 << 20)] {
        refused("batch", list.clone() + &bad, "standard input, line 1103: ");
    }
    let (_, output, messages) = run("batch", list + "Modulus=No modulus for this public key type");
    assert!(
        output.starts_with("-:1 ") && messages.ends_with(&format!("1099 duplicate{ONE_OTHER}\n"))
    );
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn a_list_may_speak_of_keys() {
    let [a, _, c] = &KEYS.moduli;
    for comment in ["\t# old", ";#old", &format!(" # was, {a}")] {
        assert!(run("batch", format!("{a}{comment}\n{c}{comment}")).1.starts_with("1 "));
    }
    for above in ["# -----BEGIN CERTIFICATE-----", "Modulus:", "subject=CN = x", "n, of RSA keys"] {
        let input = format!("{above}\nModulus=4D # ssh-rsa AAAAB3\n55,");
        assert_eq!(run("batch", input).1, "2 11 7\n3 11 5\n", "{above}");
    }
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn an_unreadable_entry_is_reported_and_the_search_goes_on() {
    let huge = [&b"\0\0\0\x07ssh-rsa\0\0\0\x01\x03\0\0\x20\x01"[..], &[1; 0x2001]].concat();
    for (damaged, cause) in [
        (produced("sed 3d b.crt"), "the DER data is damaged"),
        (produced("sed '3s/./*/' b.crt"), "the DER data is damaged"),
        (produced("head -n 4 b.crt"), "the DER data is damaged or cut short"),
        (produced("head -n 1 b.crt"), "the block has no END line"),
        (produced("sed -n '1p;$p' b.crt"), "no key can be read in this block"),
        (produced("tail -n 1 b.crt"), "this END line has no BEGIN line"),
        (produced("cat b.key"), "this is a private key, which is not read"),
        (produced("openssl crl2pkcs7 -nocrl -certfile b.crt"), "this is a PKCS#7 bundle"),
        (
            produced("openssl x509 -in b.crt -text -noout | grep -A 3 Modulus:"),
            "this modulus is damaged or cut short",
        ),
        (produced("cut -c -108 b.pub"), "the SSH key is cut short"),
        (
            b"-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nmQ==\n-----END PGP PUBLIC KEY BLOCK-----\n"
                .into(),
            "this is a PGP block",
        ),
        (b"Modulus=12G4\n".into(), "the modulus is not hexadecimal"),
        (b"Modulus=00\n".into(), "the modulus is zero"),
        (
            format!("ssh-rsa {}\n", STANDARD.encode(huge)).into(),
            "the modulus has 65537 bits, more than the limit of 65536",
        ),
        (("x".repeat(1 << 21) + "\n").into(), "the entry is longer than the limit of 1 MiB"),
    ] {
        let (first, rest) = (produced("cat a.crt"), produced("cat b.crt c.crt"));
        let report = format!("-:{}: {cause}", text(first.clone()).lines().count() + 1);
        let input = [first, damaged, rest].concat();
        let (_, messages) = splits(&input, "CN=K.example", "; 1 unreadable");
        assert!(messages.contains(&report), "{messages}");
        refused("batch --strict", input, &report);
    }
    let input = produced("cat a.pub; echo ssh-rsa; cat b.pub c.pub");
    assert!(
        splits(input, "K@example", "; 1 unreadable").1.contains("-:2: this line holds no SSH key")
    );
    let packed = gzip(&produced("cat a.pub b.pub c.pub"));
    assert!(
        splits(&packed[..packed.len() - 4], "K@example", "; 1 unreadable")
            .1
            .contains("gzip data is damaged")
    );
}

#[track_caller]
fn incomplete(input: impl AsRef<[u8]>, cause: &str) {
    let (status, output, messages) = run("batch", input);
    assert!(status == 4 && output.is_empty() && messages.contains(cause), "{status} {messages}");
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn formats_that_are_not_read_are_named() {
    for (script, name) in [
        ("openssl pkcs12 -export -in a.crt -inkey a.key -passout pass:x", "a PKCS#12 file"),
        ("openssl pkey -in a.key -outform DER", "a private key"),
        ("openssl pkey -in ec.key -outform DER", "a private key"),
        ("openssl pkcs8 -topk8 -in a.key -passout pass:x -outform DER", "a private key"),
        ("openssl rsa -in a.key -traditional -aes128 -passout pass:x", "a private key"),
        ("openssl rsa -in a.key -text -noout", "a private key"),
        ("ssh-keygen -q -t ed25519 -N '' -f ed; cat ed", "a private key"),
        ("openssl crl2pkcs7 -nocrl -certfile a.crt -outform DER", "a PKCS#7 bundle"),
        ("printf '\\231\\001\\015\\004abcd'", "a PGP key"),
        ("tar -cf - a.crt | gzip", "a tar archive"),
    ] {
        incomplete(produced(script), &format!("{name}, which is not read"));
    }
}

#[test]
fn a_modulus_may_start_with_the_digits_of_der() {
    for head in ["3080020237", "3082012330820111", "0x3080020237"] {
        let modulus = format!("{head}{}1", "7".repeat(600));
        for row in [format!("{modulus}\n"), format!("host,{modulus}\n")] {
            let (status, _, messages) = run("batch", row.repeat(2));
            assert!(
                status == 0 && messages.ends_with("0 split, 1 duplicate\n"),
                "{head}: {messages}"
            );
        }
    }
}

#[test]
fn bombs_are_refused() {
    for (start, filler) in [
        ("", "\n"),
        ("", "\0"),
        ("", " "),
        ("77\n", "7"),
        ("-----BEGIN CERTIFICATE-----\n", "A"),
        ("{\"kty\":\"", "A"),
        ("{\"kty\":", "["),
    ] {
        // Four gigabytes, in members of one megabyte.
        let bomb =
            [gzip(start.as_bytes()), gzip(filler.repeat(1 << 20).as_bytes()).repeat(4096)].concat();
        let (status, _, messages) = run("batch", bomb);
        assert!([2, 4].contains(&status) && messages.contains("decompression bombs"), "{messages}");
    }
    incomplete(b"\x30\x84\x7f\xff\xff\xff\x02\x01\x01", "limit of 1 MiB");
}

#[test]
#[cfg_attr(windows, ignore = "its keys are made in a Unix shell")]
fn labels_cannot_act_on_a_terminal() {
    let input =
        text(produced("cat a.pub b.pub c.pub")).replace("@example", " é\x1b[2J\u{202e}\u{9b}\"");
    splits(&input, r#"K é\u{1b}[2J\u{202e}\u{9b}""#, "");
    // A character beyond 16 bits, in UTF-16.
    let wide = format!("\u{feff}{}", input.replace('é', "😀"));
    let wide = Vec::from_iter(wide.encode_utf16().flat_map(u16::to_be_bytes));
    assert!(run("batch", wide).1.contains(" a 😀"));
    let output = run("batch --json", input).1;
    assert!(output.chars().all(|c| c.is_ascii_graphic() || " é\n".contains(c)));
    let first: serde_json::Value =
        serde_json::from_str(output.lines().next().expect("a finding")).expect("JSON");
    assert_eq!(first["label"], "a é\x1b[2J\u{202e}\u{9b}\"");
}

#[cfg(unix)]
#[test]
fn folders_are_read_once_whatever_links_they_hold() {
    produced(
        "mkdir -p tree/sub elsewhere; cp a.crt tree; gzip <b.pub >tree/sub/b.gz; cp c.pub elsewhere
         mkfifo tree/pipe; ln -s .. tree/sub/loop; ln -s a.crt tree/again; ln -s nowhere tree/broken
         ln -s ../elsewhere tree/x; ln -s ../elsewhere tree/y; ln -s ../tree elsewhere/back",
    );
    crate::producers::write("tree/notes", "Some words.\n");
    let (status, output, messages) = run("batch keys/tree", "");
    let places = Vec::from_iter(output.lines().filter_map(|line| line.split(' ').next()));
    assert_eq!((status, places), (4, vec!["keys/tree/a.crt:1", "keys/tree/x/c.pub:1"]));
    assert!(messages.contains("note: keys/tree/notes has no keys"));
    assert!(messages.ends_with("3 moduli: 2 split, 0 duplicate; 1 unreadable\n"), "{messages}");
    refused("batch keys/tree --strict", "", "cannot open keys/tree/broken");
    refused("batch keys/tree keys/absent", "", "cannot open keys/absent");
}
