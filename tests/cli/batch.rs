//! `batch` in shards, against a collection, and its output for programs.

use limbgcd::batch::{Finding, shared_factors};
use limbgcd::testing::Generator;
use limbgcd::{Int, is_coprime};
use serde_json::{Value, json};

use crate::support::{file, refused, run, start};

fn list(moduli: &[Int]) -> String {
    moduli.iter().map(|modulus| format!("{modulus}\n")).collect()
}

fn objects(arguments: &str, input: impl AsRef<[u8]>) -> Vec<Value> {
    run(arguments, input).1.lines().map(|line| serde_json::from_str(line).expect("JSON")).collect()
}

/// Products of two primes from a pool, so that many are shared, wholly shared, or repeated.
fn entangled(count: usize, pool: usize, seed: u64) -> Vec<Int> {
    let is_prime =
        |n: &u64| (3..).step_by(2).take_while(|d| d * d <= *n).all(|d| !n.is_multiple_of(d));
    let primes = Vec::from_iter((3u64..).step_by(2).filter(is_prime).take(pool));
    let mut generator = Generator::new(seed);
    let mut prime = || primes[generator.below(pool as u64) as usize];
    let mut moduli = Vec::from_iter((0..count).map(|_| Int::from(prime() * prime())));
    (0..count / 10).for_each(|at| moduli[10 * at] = moduli[at * at % count].clone());
    moduli
}

#[test]
fn shards_find_just_what_the_library_does() {
    // Under the least memory these make four shards, and the suspects fill several too.
    let moduli = entangled(70_000, 90_000, 1);
    let line = |finding| match finding {
        Finding::Split { index, factor, cofactor } => {
            format!("{} {factor} {cofactor}\n", index + 1)
        }
        Finding::Duplicate { index, first } => format!("{} duplicate {}\n", index + 1, first + 1),
        _ => String::new(),
    };
    let expected =
        String::from_iter(shared_factors(&moduli).expect("positive").into_iter().map(line));
    assert!(expected.lines().count() > 50_000);
    assert!(run("batch --memory 32M", list(&moduli)).1 == expected);
}

#[test]
fn json_names_the_keys_that_each_shares_with() {
    let moduli = entangled(300, 250, 2);
    let is_first = |at: &usize| !moduli[..*at].contains(&moduli[*at]);
    let found = objects("batch --json", list(&moduli));
    assert_eq!(found.len(), shared_factors(&moduli).expect("positive").len());
    for object in found {
        let at = object["line"].as_u64().expect("a line") as usize - 1;
        let shares = |other: &usize| match is_first(&at) {
            true => *other != at && !is_coprime(&moduli[at], &moduli[*other]),
            false => moduli[at] == moduli[*other],
        };
        let partners = (0..300).filter(is_first).filter(shares);
        let places = partners.map(|other| json!({"file": "-", "line": other + 1, "label": ""}));
        assert_eq!(object["shares_with"], Value::from_iter(places));
        assert_eq!(object["kind"] == "duplicate", !is_first(&at));
        assert_eq!(object["modulus"], moduli[at].to_string());
    }
}

#[test]
fn json_names_partners_whose_common_factors_overlap() {
    let found =
        objects("batch --json", "6*1009\n10*1013\n15*1019\n49*1021\n7*1031\n11*1033\n11*1039");
    let lines = |it: &Value| {
        Value::from_iter(
            it["shares_with"].as_array().into_iter().flatten().map(|it| it["line"].clone()),
        )
    };
    assert_eq!(
        Value::from_iter(found.iter().map(lines)),
        json!([[2, 3], [1, 3], [1, 2], [5], [4], [7], [6]])
    );
}

#[test]
fn json_tells_a_corrupt_key_from_a_shared_prime() {
    let input = "3*(2^521-1)\n3*(2^607-1)\n(2^89-1)*(2^107-1)\n(2^89-1)*(2^127-1)\n2^127-1";
    let found = objects("batch --json --hex", input);
    let kinds = ["small_factor", "small_factor", "shared_prime", "shared_prime", "divides"];
    assert_eq!(Vec::from_iter(found.iter().map(|it| &it["kind"])), kinds);
    assert_eq!(
        (&found[0]["factor"], &found[0]["shares_with_more"]),
        (&json!("0x3"), &json!(false))
    );
    for (count, more) in [(101, false), (102, true), (400, true)] {
        let found = objects(
            "batch --json",
            list(&Vec::from_iter((2..2 + count).map(|k| Int::from(2 * k)))),
        );
        let is_capped =
            |it: &Value| it["shares_with"].as_array().is_some_and(|all| all.len() == 100);
        assert!(
            found.len() == count
                && found.iter().all(|it| is_capped(it) && it["shares_with_more"] == more)
        );
    }
}

#[test]
fn findings_can_fail_the_run() {
    for (input, status) in [("77\n55", 3), ("77\n77", 3), ("77\n221", 0), ("77\nzz", 2)] {
        assert_eq!(run("batch --fail-on-findings", input).0, status);
    }
    // An incomplete audit never passes, and a finding goes first.
    let damaged = "\n# -----END CERTIFICATE-----";
    for (input, statuses) in [("77\n55", [4, 3]), ("77\n221", [4, 4])] {
        let found =
            ["batch", "batch --fail-on-findings"].map(|it| run(it, input.to_owned() + damaged).0);
        assert_eq!(found, statuses);
    }
    file("none.txt", "");
    assert_eq!([run("batch", "Some words.").0, run("batch --against none.txt", "77").0], [4, 4]);
    file("found.txt", "77\n55");
    let mut child = start("batch --fail-on-findings found.txt -");
    drop((child.stdout.take(), child.stdin.take()));
    assert_eq!(child.wait().expect("it ends").code(), Some(3));
}

#[test]
fn against_reports_on_the_own_keys_alone() {
    // The second is wholly shared, the third is in the collection twice, and the last two share.
    file("own.txt", "7*11\n13*17\n19*23\n29*31\n37*41\n37*43\n");
    file("others.txt", "47*53\n47*59\n11*61\n19*23\n19*23\n");
    let (status, output, messages) =
        run("batch own.txt --against others.txt -", "13*67\n17*71\n23*73");
    let expected = "own.txt:1 11 7\nown.txt:2 13 17\nown.txt:3 23 19\nown.txt:3 duplicate others.txt:4\n\
                    own.txt:5 37 41\nown.txt:6 37 43\n";
    assert_eq!((status, &*output), (0, expected));
    assert!(messages.ends_with("6 moduli against 8: 5 split, 1 duplicate\n"));
    let found = objects("batch --json --against others.txt", "11*13");
    assert_eq!(found[0]["shares_with"], json!([{"file": "others.txt", "line": 3, "label": ""}]));
    refused("batch --against -", "", "only once");
}

#[test]
fn against_in_shards_finds_the_suspects_of_a_whole_search() {
    let moduli = entangled(45_000, 200_000, 3);
    let (own, others) = moduli.split_at(20_000);
    file("many.txt", list(others));
    let split = |finding| match finding {
        Finding::Split { index, .. } if index < own.len() => Some(format!("-:{}", index + 1)),
        _ => None,
    };
    let expected =
        Vec::from_iter(shared_factors(&moduli).expect("positive").into_iter().filter_map(split));
    let output = run("batch --memory 32M --against many.txt", list(own)).1;
    let found = output
        .lines()
        .filter(|line| !line.contains("duplicate"))
        .filter_map(|line| line.split(' ').next());
    assert!(expected.len() > 3000 && found.eq(expected));
}

#[test]
fn bad_limits_name_their_cause() {
    refused("batch --memory 1M", "", "the least is 32M");
    refused("batch --memory plenty", "", "a size such as 96M");
    refused("batch --memory 32M", "2^4000000", "needs more --memory");
}

#[cfg(target_os = "linux")]
#[test]
fn the_temporary_folder_is_left_empty_and_its_faults_are_named() {
    use std::process::{Command, Stdio};

    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("spill");
    std::fs::create_dir_all(&folder).expect("a folder");
    let (small, large) =
        (file("small.txt", "77\n55"), file("large.txt", list(&entangled(60_000, 999, 4))));
    let command = |before: &str, folder: &std::path::Path, input: &std::path::Path| {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{before} exec \"$0\" batch --memory 32M \"$1\" -")]);
        shell.arg(env!("CARGO_BIN_EXE_limbgcd")).arg(input).env("TMPDIR", folder);
        shell
    };
    let absent = folder.join("absent");
    assert!(command("", &absent, &small).output().expect("it runs").status.success());
    // A limit on the size of files stands in for a full disk.
    for (before, folder) in [("", &absent), ("trap '' XFSZ; ulimit -f 64;", &folder)] {
        let done = command(before, folder, &large).output().expect("it runs");
        let message = String::from_utf8_lossy(&done.stderr);
        assert!(
            done.status.code() == Some(2)
                && message.contains("cannot write in the temporary folder"),
            "{message}"
        );
    }

    // It waits for standard input with its files open, and is killed.
    let mut child = command("", &folder, &large).stdin(Stdio::piped()).spawn().expect("it starts");
    let has_spilled = |id: u32| {
        let files = std::fs::read_dir(format!("/proc/{id}/fd")).expect("it runs").flatten();
        files.filter_map(|file| file.path().read_link().ok()).any(|path| path.starts_with(&folder))
    };
    while !has_spilled(child.id()) {
        assert!(child.try_wait().expect("its state").is_none());
        std::thread::yield_now();
    }
    child.kill().and_then(|()| child.wait()).expect("it ends");
    assert_eq!(folder.read_dir().expect("the folder").count(), 0);
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_memory_keeps_within_the_limit_on_addresses() {
    let input = file("limited.txt", "2^8000000");
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "ulimit -v 150000; exec \"$0\" batch \"$1\"", env!("CARGO_BIN_EXE_limbgcd")]);
    let message = shell.arg(input).output().expect("it runs").stderr;
    assert!(String::from_utf8_lossy(&message).contains("needs more --memory"));
}
