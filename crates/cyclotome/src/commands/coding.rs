//! `encode` and `decode`: their options, and words as text.

use super::{Common, blocks::Blocks};
use crate::decoders::{self, AnyCodec, Decoder, Reach};
use crate::input::{self, Lines, Word, Words};
use crate::naming::{self, Code};
use crate::{Status, report};
use anyhow::{Context, Result, ensure};
use cyclic_codes::wire::{Ascending, CheckBit, Framed, Interleaved, Layout};
use cyclic_codes::{Codec, CodecError, Metric};
use rayon::prelude::*;
use serde_json::json;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A word a line, as numbers; ? is an erasure
    Text,
    /// A word a line, as hex bytes; ?? is an erasure
    Hex,
    /// A raw stream of blocks, each message bytes then parity bytes
    Bytes,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Order {
    /// Message first, highest degree first
    Wire,
    /// Polynomial order: the constant term first
    Ascending,
}

#[derive(clap::Args)]
pub struct Coding {
    /// The code, such as rs:q=256,n=255,k=223; see `cyclotome codes`
    code: String,
    /// The input [default: standard input]
    file: Option<PathBuf>,
    /// How words are written
    #[arg(long, default_value = "text", ignore_case = true)]
    format: Format,
    /// The order of the symbols, in messages too
    #[arg(long, default_value = "wire", ignore_case = true)]
    order: Order,
    /// Append an overall parity bit to a binary word
    #[arg(long)]
    check_bit: bool,
    /// Interleave this many words, symbol by symbol
    #[arg(long, value_name = "DEPTH")]
    interleave: Option<usize>,
    /// In hex and bytes: bits enter low bit first
    #[arg(long)]
    mirror: bool,
    /// In hex and bytes: the length of the parity field
    #[arg(long, value_name = "N")]
    parity_bytes: Option<usize>,
    /// In hex and bytes: store the parity field XOR these bytes
    #[arg(long, value_name = "HEX")]
    parity_mask: Option<String>,
}

#[derive(clap::Args)]
pub struct Decode {
    #[command(flatten)]
    coding: Coding,
    #[command(flatten)]
    reach: Reach,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true, value_name = "NAME")]
    decoder: Decoder,
}

impl Decode {
    pub fn run(&self, common: &Common, out: &mut dyn Write) -> Result<Status> {
        let named = naming::parse(&self.coding.code)?;
        let (codec, method) = decoders::decoder(&named.code, self.decoder, self.reach, &common.budget())?;
        let parameters = codec.parameters();
        notice!(
            "decoding to {}radius {} ({method})",
            if parameters.metric == Metric::Lee { "Lee " } else { "" },
            parameters.radius
        );
        self.coding.run(&named.code, codec, true, common, out)
    }
}

/// The output of one word or block, and why it could not be corrected.
pub type Outcome = (Vec<u8>, Option<CodecError>);

impl Coding {
    pub fn encode(&self, common: &Common, out: &mut dyn Write) -> Result<Status> {
        let named = naming::parse(&self.code)?;
        self.run(&named.code, decoders::encoder(&named.code)?, false, common, out)
    }

    fn run(
        &self,
        code: &Code,
        mut codec: AnyCodec,
        decode: bool,
        common: &Common,
        out: &mut dyn Write,
    ) -> Result<Status> {
        ensure!(codec.parameters().dimension > 0, "this code has k = 0, so it carries no message");
        if self.check_bit {
            codec = Box::new(CheckBit::overall(codec)?);
        }
        if let Some(depth) = self.interleave {
            codec = Box::new(Interleaved::new(codec, depth)?);
        }
        if self.order == Order::Ascending {
            codec = Box::new(Ascending::new(codec));
        }
        if self.format == Format::Text {
            let has_layout = self.mirror || self.parity_bytes.is_some() || self.parity_mask.is_some();
            ensure!(!has_layout, "--mirror, --parity-bytes and --parity-mask need --format hex or bytes");
            return self.text(&codec, decode, common.json, out);
        }
        let framed = Framed::new(codec, self.layout(code)?).context("this code takes only --format text")?;
        let blocks = Blocks { framed, decode, json: common.json, hex: self.format == Format::Hex };
        blocks.run(self.file.as_deref(), out)
    }

    fn layout(&self, code: &Code) -> Result<Layout> {
        let layout = if let Code::Preset(_, layout) = code { layout.clone() } else { Layout::new() };
        let layout = self.parity_bytes.into_iter().fold(layout.mirrored(self.mirror), Layout::parity_len);
        let Some(mask) = &self.parity_mask else { return Ok(layout) };
        let mask: Option<Vec<_>> = input::hex_bytes(mask).context("--parity-mask")?.into_iter().collect();
        Ok(layout.parity_mask(&mask.context("--parity-mask cannot hold erasures")?))
    }

    fn text(&self, codec: &AnyCodec, decode: bool, json: bool, out: &mut dyn Write) -> Result<Status> {
        let (p, set) = (codec.parameters(), codec.information_set());
        let (alphabet, length) =
            if decode { (p.alphabet, p.length) } else { (p.message_alphabet, p.dimension) };
        let lines = Lines::open(self.file.as_deref())?;
        let name = lines.name().to_owned();
        let typed = self.file.is_none() && std::io::stdin().is_terminal();
        let (mut words, mut complete) = (Words::new(lines, alphabet, Some(length)), true);
        loop {
            // The words before a bad line are still answered.
            let mut fault = Ok(());
            let batch = words.by_ref().take(if typed { 1 } else { (1usize << 16).div_ceil(p.length).max(8) });
            let batch: Vec<_> =
                batch.map_while(|word| word.map_err(|error| fault = Err(error)).ok()).collect();
            let answer = |word| {
                if decode {
                    decode_word(codec, set.as_deref(), word, json)
                } else {
                    encode_word(codec, word, json)
                }
            };
            for (word, outcome) in batch.iter().zip(batch.par_iter().map(answer).collect::<Vec<_>>()) {
                let (text, failure) = outcome.with_context(|| format!("{name}, line {}", word.line))?;
                out.write_all(&text)?;
                complete &= failure.inspect(|cause| notice!("{name}, line {}: {cause}", word.line)).is_none();
            }
            fault?;
            if batch.is_empty() {
                return Ok(Status::done_if(complete));
            }
            out.flush()?;
        }
    }
}

fn symbols_line(symbols: &[u32], is_erased: impl Fn(usize) -> bool) -> Result<Vec<u8>> {
    let mut line = Vec::with_capacity(4 * symbols.len());
    for (i, symbol) in symbols.iter().enumerate() {
        if is_erased(i) {
            line.push(b'?')
        } else {
            write!(line, "{symbol}")?
        }
        line.push(if i + 1 == symbols.len() { b'\n' } else { b' ' });
    }
    Ok(line)
}

pub fn json_text(value: &serde_json::Value) -> Result<Vec<u8>> {
    let mut line = Vec::new();
    report::json_line(&mut line, value)?;
    Ok(line)
}

fn encode_word(codec: &AnyCodec, message: &Word, json: bool) -> Result<Outcome> {
    ensure!(
        message.erasures.is_empty(),
        "symbol {} is \"?\": a message cannot have erasures",
        message.erasures[0] + 1
    );
    let mut word = message.symbols.clone();
    word.resize(codec.parameters().length, 0);
    codec.encode(&mut word)?;
    Ok((
        if json {
            json_text(&json!({"message": message.symbols, "codeword": word}))
        } else {
            symbols_line(&word, |_| false)
        }?,
        None,
    ))
}

fn decode_word(
    codec: &AnyCodec,
    information_set: Option<&[usize]>,
    received: &Word,
    json: bool,
) -> Result<Outcome> {
    ensure!(
        received.erasures.is_empty() || codec.parameters().metric == Metric::Hamming,
        "erasures need --metric hamming"
    );
    let mut word = received.symbols.clone();
    let result = codec.decode_with_erasures(&mut word, &received.erasures);
    let message = codec.message(&word)?;
    let text = match &result {
        Err(error) if !error.is_damage() => return Err((*error).into()),
        Ok(repair) if json => json_text(
            &json!({"status": "ok", "message": message, "codeword": word, "positions": repair.positions()}),
        ),
        Err(_) if json => json_text(&json!({"status": "failed"})),
        Ok(_) => symbols_line(&message, |_| false),
        Err(_) => symbols_line(&message, |i| {
            information_set.is_some_and(|set| received.erasures.binary_search(&set[i]).is_ok())
        }),
    };
    Ok((text?, result.err()))
}
