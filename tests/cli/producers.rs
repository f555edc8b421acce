//! Key files, as openssl and ssh-keygen write them.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use limbgcd::{Int, mod_inverse};

/// The keys `a`, `b` and `c` in `keys/`, of which the first and the last share a prime; and `ec`.
pub struct Keys {
    pub moduli: [Int; 3],
    pub shared: Int,
}

pub static KEYS: LazyLock<Keys> = LazyLock::new(|| {
    _ = std::fs::remove_dir_all(folder());
    std::fs::create_dir_all(folder()).expect("a folder");
    let primes = [(); 5].map(|()| {
        let prime =
            || shell("openssl prime -generate -bits 520").trim().parse::<Int>().expect("a prime");
        std::iter::repeat_with(prime)
            .find(|p| p % Int::from(65_537) != Int::from(1))
            .expect("endless")
    });
    let moduli = [("a", 0, 1), ("b", 2, 3), ("c", 0, 4)].map(|(name, p, q)| {
        let (p, q, e, one) = (&primes[p], &primes[q], &Int::from(65_537), &Int::from(1));
        let inverse = |a: &Int, m: &Int| mod_inverse(a, m).expect("coprime");
        let orders = [(p - one) * (q - one), p - one, q - one];
        let [d, dp, dq] = orders.map(|order| inverse(e, &order));
        let numbers = [&Int::ZERO, &(p * q), e, &d, p, q, &dp, &dq, &inverse(q, p)];
        let fields = numbers.iter().zip(0..).map(|(value, at)| format!("f{at}=INTEGER:{value}\n"));
        write("key.conf", format!("asn1=SEQUENCE:key\n[key]\n{}", String::from_iter(fields)));
        shell(&format!(
            "openssl asn1parse -genconf key.conf -noout -out key.der
             openssl pkey -inform DER -in key.der -out {name}.key"
        ));
        p * q
    });
    shell(
        "openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out ec.key
         for k in a b ec c; do
             chmod 600 $k.key
             openssl req -new -x509 -key $k.key -subj /CN=$k.example -out $k.crt
             echo \"$(ssh-keygen -y -f $k.key) $k@example\" >$k.pub
         done",
    );
    Keys { moduli, shared: primes[0].clone() }
});

pub fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("keys")
}

pub fn write(name: &str, contents: impl AsRef<[u8]>) {
    std::fs::write(folder().join(name), contents).expect("the file is written");
}

fn output(script: &str) -> Vec<u8> {
    let done =
        Command::new("sh").args(["-ec", script]).current_dir(folder()).output().expect("a shell");
    assert!(done.status.success(), "{script}: {}", String::from_utf8_lossy(&done.stderr));
    done.stdout
}

fn shell(script: &str) -> String {
    String::from_utf8(output(script)).expect("text")
}

/// What a script prints among the keys.
pub fn produced(script: &str) -> Vec<u8> {
    LazyLock::force(&KEYS);
    output(script)
}

/// What it prints for `$k` in a, b, ec and c.
pub fn for_each_key(script: &str) -> Vec<u8> {
    produced(&format!("for k in a b ec c; do {script}; done"))
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::default());
    std::io::Read::read_to_end(&mut encoder, &mut packed).expect("memory");
    packed
}
