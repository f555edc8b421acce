//! JSON Web Keys: every object with a `kty`, or with `n` and `e`, at any depth, in any number of
//! documents. None is held whole.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufRead, Read};

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::entry::{self, Key, MOST_BYTES, Sink, TOO_LONG};

/// Where the parser stands.
#[derive(Default)]
struct Position {
    /// The line ends behind it.
    ends: Cell<u64>,
    /// The bytes since the last value.
    bytes: Cell<usize>,
    last: Cell<u8>,
}

/// Hands out a byte at a time, so that the position is the parser's.
struct Counted<'a, R>(&'a mut R, &'a Position);

impl<R: BufRead> Counted<'_, R> {
    fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.0.fill_buf()?.first().copied())
    }

    /// Passes the bytes for which `skipped` holds, given the one before. Returns whether any is left.
    fn skip(&mut self, skipped: impl Fn(u8, u8) -> bool) -> io::Result<bool> {
        while let Some(next) = self.peek()? {
            self.1.bytes.set(0);
            if !skipped(self.1.last.get(), next) {
                return Ok(true);
            }
            self.read_exact(&mut [0])?;
        }
        Ok(false)
    }
}

impl<R: BufRead> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (Some(byte), [out, ..]) = (self.peek()?, buffer) else { return Ok(0) };
        let Position { ends, bytes, last } = self.1;
        if bytes.replace(bytes.get() + 1) > MOST_BYTES {
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, TOO_LONG));
        }
        let before = last.replace(byte);
        ends.set(ends.get() + u64::from(byte == b'\r' || (byte == b'\n' && before != b'\r')));
        self.0.consume(1);
        *out = byte;
        Ok(1)
    }
}

struct Walk<'a, 'b> {
    position: &'a Position,
    sink: &'a mut Sink<'b>,
    /// The sink's error.
    stopped: Option<String>,
}

impl<'de> DeserializeSeed<'de> for &mut Walk<'_, '_> {
    /// The value, if it is a string.
    type Value = Option<String>;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        self.position.bytes.set(0);
        parser.deserialize_any(self)
    }
}

macro_rules! passed_over {
    ($($method:ident($($value:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $value)?) -> Result<Self::Value, E> {
            Ok(None)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Walk<'_, '_> {
    type Value = Option<String>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    passed_over!(visit_unit(), visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64));

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Some(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(None)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self::Value, A::Error> {
        let (line, mut wanted) = (self.position.ends.get() + 1, [const { None }; 5]);
        while let Some(name) = members.next_key::<String>()? {
            let value = members.next_value_seed(&mut *self)?;
            if let Some(at) = ["kty", "n", "e", "d", "kid"].iter().position(|known| *known == name)
            {
                wanted[at] = value;
            }
        }
        let [kind, modulus, exponent, private, id] = wanted;
        let is_rsa = kind.as_deref() == Some("RSA") || (modulus.is_some() && exponent.is_some());
        if kind.is_none() && !is_rsa {
            return Ok(None);
        }
        let key = match modulus.as_deref().map(entry::base64) {
            _ if private.is_some() => Key::unread("a private key"),
            _ if !is_rsa => Key::Other,
            Some(Some(bytes)) => Key::rsa(&bytes),
            Some(None) => Key::bad("the base64 of `n` is damaged"),
            None => Key::bad("the RSA key has no `n`"),
        };
        self.stopped = self.sink.put(line, key, &id.unwrap_or_default()).err();
        self.stopped.as_ref().map_or(Ok(None), |cause| Err(de::Error::custom(cause)))
    }
}

/// After an error in the syntax, it goes on at the next line that starts with a brace.
pub fn read(mut source: impl BufRead, sink: &mut Sink<'_>) -> Result<(), String> {
    let position = &Position::default();
    let (mut bytes, mut walk) =
        (Counted(&mut source, position), Walk { position, sink, stopped: None });
    // The bytes of a byte-order mark count as blanks.
    let blank = |_, byte: u8| byte.is_ascii_whitespace() || b"\xef\xbb\xbf".contains(&byte);
    let mut more = bytes.skip(blank);
    while let Ok(true) = more {
        let start = position.ends.get() + 1;
        let outcome = walk.deserialize(&mut serde_json::Deserializer::from_reader(&mut bytes));
        walk.stopped.take().map_or(Ok(()), Err)?;
        more = match outcome {
            Ok(_) => bytes.skip(blank),
            Err(error)
                if error
                    .io_error_kind()
                    .is_some_and(|kind| kind != io::ErrorKind::FileTooLarge) =>
            {
                Err(error.into())
            }
            Err(error) => {
                let (text, line) = (error.to_string(), position.ends.get() + 1);
                let cause = text.split(" at line ").next().unwrap_or_default();
                let cause =
                    format!("the JSON from here cannot be read beyond line {line}: {cause}");
                walk.sink.put(start, Key::bad(cause), "")?;
                bytes.skip(|before, byte| byte != b'{' || !b"\r\n".contains(&before))
            }
        };
    }
    more.map_or_else(|error| walk.sink.broken(position.ends.get() + 1, &error), |_| Ok(()))
}
