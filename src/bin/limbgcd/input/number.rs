//! One token as a number, checked as it comes in, so that a huge or bad one is refused early.

use limbgcd::Int;

/// The characters of a token that a message shows.
const SHOWN: usize = 32;

/// What `openssl x509 -modulus` puts before its hexadecimal digits.
const OPENSSL_LABEL: &str = "Modulus=";

#[derive(Clone, Copy)]
pub struct Syntax {
    max_bits: u64,
    /// Whether these are the moduli of a batch, which may have openssl's label.
    moduli: bool,
    /// The base of digits that have no prefix.
    radix: u32,
}

impl Syntax {
    pub fn operands(max_bits: u64) -> Self {
        Self { max_bits, moduli: false, radix: 10 }
    }

    pub fn moduli(max_bits: u64, hex: bool) -> Self {
        Self { max_bits, moduli: true, radix: if hex { 16 } else { 10 } }
    }
}

/// At most `most` characters, with all but plain ones escaped.
pub fn printable(mut chars: impl Iterator<Item = char>, most: usize) -> String {
    let escaped =
        |c: char| if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() };
    let shown: String = chars.by_ref().take(most).map(escaped).collect();
    if chars.next().is_some() { shown + "..." } else { shown }
}

pub struct Number {
    syntax: Syntax,
    /// The first characters, for the prefix and for messages.
    head: Vec<char>,
    negative: bool,
    radix: u32,
    /// Whether a prefix or a label has chosen the base.
    prefixed: bool,
    after_digit: bool,
    /// The digits from the first that is not zero, but for those in `packed`.
    digits: Vec<u8>,
    /// Binary digits, 64 to a word and the highest first: as text they would be eight times the value.
    packed: Vec<u64>,
    /// The first character that has no place here.
    stray: Option<char>,
}

impl Number {
    pub fn new(syntax: Syntax) -> Self {
        let (head, digits, packed) = Default::default();
        Self {
            syntax,
            head,
            negative: false,
            radix: syntax.radix,
            prefixed: false,
            after_digit: false,
            digits,
            packed,
            stray: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.head.is_empty()
    }

    /// Whether the token is bad, and enough of it is known to say why.
    pub fn is_hopeless(&self) -> bool {
        // The least value with this many digits has one more bit than this, give or take rounding.
        let too_long = || {
            self.digits_after_first() * f64::from(self.radix).log2()
                > self.syntax.max_bits as f64 + 1.0
        };
        self.head.len() > SHOWN && (self.stray.is_some() || too_long())
    }

    fn digits_after_first(&self) -> f64 {
        (self.digits.len() as f64 + 64.0 * self.packed.len() as f64) - 1.0
    }

    pub fn push(&mut self, c: char) {
        if self.head.len() <= SHOWN {
            self.head.push(c);
        }
        let chosen = match self.head[..] {
            [sign @ ('+' | '-' | '\u{2212}')] => {
                self.negative = sign != '+';
                // The command line itself makes this sign out of a hyphen.
                self.head[0] = if self.negative { '-' } else { '+' };
                return;
            }
            ['0', letter] | ['+' | '-', '0', letter] => match letter.to_ascii_lowercase() {
                'x' => Some(16),
                'o' if self.radix == 10 => Some(8),
                'b' if self.radix == 10 => Some(2),
                _ => None,
            },
            _ if c == '='
                && self.syntax.moduli
                && self.head.iter().copied().eq(OPENSSL_LABEL.chars()) =>
            {
                Some(16)
            }
            _ => None,
        };
        if let Some(radix) = chosen {
            (self.radix, self.prefixed, self.after_digit, self.stray) = (radix, true, false, None);
            self.digits.clear();
        } else if c.is_digit(self.radix) {
            self.append(&[c as u8]);
        } else if c != '_' || !std::mem::take(&mut self.after_digit) {
            self.stray.get_or_insert(c);
        }
    }

    /// Takes the digits at the start of `bytes` at once, if the head is past. Returns how many.
    pub fn push_digits(&mut self, bytes: &[u8]) -> usize {
        if self.head.len() <= SHOWN {
            return 0;
        }
        let count = bytes.iter().take_while(|&&byte| char::from(byte).is_digit(self.radix)).count();
        if count > 0 {
            self.append(&bytes[..count]);
        }
        count
    }

    fn append(&mut self, mut digits: &[u8]) {
        self.after_digit = true;
        while let ([b'0', rest @ ..], [], []) = (digits, &self.digits[..], &self.packed[..]) {
            digits = rest;
        }
        self.digits.extend_from_slice(digits);
        if self.radix == 2 {
            let (words, _) = self.digits.as_chunks::<64>();
            self.packed.extend(words.iter().map(|word| binary(word)));
            self.digits.drain(..64 * words.len());
        }
    }

    /// The value; or the cause of refusal, and whether reading on is pointless.
    pub fn finish(mut self) -> Result<Int, (String, bool)> {
        let token = printable(self.head.iter().copied(), SHOWN);
        if let Some(stray) = self.stray {
            return Err((format!("`{token}` is not an integer: {}", self.diagnosis(stray)), false));
        }
        let too_large = (
            format!(
                "`{token}` has more than {} bits, the limit that --max-bits sets",
                self.syntax.max_bits
            ),
            true,
        );
        // From the leading digits, which err on the low side.
        let leading =
            self.digits.iter().take(10 * usize::from(self.radix != 2)).rfold(0.0, |sum, &digit| {
                sum / f64::from(self.radix) + f64::from(char::from(digit).to_digit(16).unwrap_or(0))
            });
        if f64::max(leading, 1.0).log2() + self.digits_after_first() * f64::from(self.radix).log2()
            > self.syntax.max_bits as f64 * (1.0 + 1e-12)
        {
            return Err(too_large);
        }
        if !self.after_digit {
            return Err((format!("`{token}` is not an integer: it must end in a digit"), false));
        }
        let size = if self.radix == 2 {
            self.packed.reverse();
            Int::from_limbs(false, &self.packed) * Int::from(1u64 << self.digits.len())
                + Int::from(binary(&self.digits))
        } else {
            let prefix = match self.radix {
                16 => "0x0",
                8 => "0o0",
                _ => "0",
            };
            self.digits.splice(..0, prefix.bytes());
            String::from_utf8_lossy(&self.digits)
                .parse()
                .map_err(|error| (format!("`{token}`: {error}"), false))?
        };
        if size.bits() > self.syntax.max_bits {
            Err(too_large)
        } else {
            Ok(if self.negative { -size } else { size })
        }
    }

    fn diagnosis(&self, stray: char) -> String {
        let body: String = self.head.iter().collect();
        let (body, bare) =
            (body.trim_start_matches(['+', '-']), self.radix == 10 && !self.prefixed);
        let hex_advice = if self.syntax.moduli {
            "write 0x before it, or pass --hex-input"
        } else {
            "write 0x before it"
        };
        match stray {
            _ if self.head.iter().any(|&c| c.is_control() || c == char::REPLACEMENT_CHARACTER) => {
                "this is binary data, or text that is neither UTF-8 nor UTF-16".to_owned()
            }
            ',' => "a comma may be a thousands separator or part two operands; leave it out, or put a space after it".to_owned(),
            '_' => "`_` must stand between two digits".to_owned(),
            '@' => "@FILE works only as an argument".to_owned(),
            '.' => "a decimal point or scientific notation may have lost digits; write all of them, with no point".to_owned(),
            'e' | 'E' if bare && body.starts_with(|c: char| c.is_ascii_digit()) && body.contains(['+', '-']) => {
                "scientific notation may have lost digits; write all of them".to_owned()
            }
            _ if bare && body.chars().all(|c| c.is_ascii_hexdigit()) => {
                format!("if it is hexadecimal, {hex_advice}; if it is a header, put # before it")
            }
            _ if body.starts_with(char::is_alphabetic) => "if this is a header row, put # before it".to_owned(),
            _ => format!("`{}` is not a digit in base {}", printable([stray].into_iter(), 1), self.radix),
        }
    }
}

fn binary(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |word, digit| word << 1 | u64::from(digit & 1))
}
