//! `encode` and `decode` on bytes, raw or in hex.

use super::coding::json_text;
use crate::Status;
use crate::decoders::AnyCodec;
use crate::input::{self, Lines};
use anyhow::{Context, Result, ensure};
use cyclic_codes::wire::Framed;
use cyclic_codes::{Codec, CodecError, Repair};
use rayon::prelude::*;
use serde_json::json;
use std::io::{Read, Write};
use std::path::Path;

pub struct Blocks {
    pub framed: Framed<AnyCodec>,
    pub decode: bool,
    pub json: bool,
    pub hex: bool,
}

/// One thread's share of a batch. Its buffers serve again for the next.
#[derive(Default)]
struct Share {
    input: Vec<u8>,
    output: Vec<u8>,
    /// The blocks that could not be corrected, by their number in the share.
    failures: Vec<(usize, CodecError)>,
}

impl Blocks {
    pub fn run(&self, path: Option<&Path>, out: &mut dyn Write) -> Result<Status> {
        if self.hex { self.lines(Lines::open(path)?, out) } else { self.stream(path, out) }
    }

    /// The fewest and the most bytes in a block of the input.
    fn input_len(&self) -> (usize, usize) {
        let parity = if self.decode { self.framed.parity_len() } else { 0 };
        (parity + 1, parity + self.framed.data_len())
    }

    /// Appends the answer to one block, and tells why it could not be corrected.
    #[inline]
    fn block(
        &self,
        block: &mut [u8],
        erasures: &[usize],
        repair: &mut Repair,
        output: &mut Vec<u8>,
    ) -> Result<Option<CodecError>> {
        let (start, mut failure) = (output.len(), None);
        if self.decode {
            let (data, parity) = block.split_at_mut(block.len() - self.framed.parity_len());
            failure = self.framed.decode_into(data, parity, erasures, repair).err();
            output.extend_from_slice(data);
        } else {
            output.extend_from_slice(block);
            output.resize(output.len() + self.framed.parity_len(), 0);
            self.framed.encode(block, &mut output[start + block.len()..])?;
        }
        if self.json {
            let (answer, status) =
                (output.split_off(start), if repair.is_erased_sector() { "erased" } else { "ok" });
            output.extend(json_text(&match failure {
                Some(_) => json!({"status": "failed"}),
                None if self.decode => json!({
                    "status": status, "message": answer, "codeword": block, "positions": repair.positions(),
                }),
                None => json!({"message": block, "codeword": answer}),
            })?);
        } else if self.hex {
            output.split_off(start).iter().try_for_each(|byte| write!(output, "{byte:02x}"))?;
            output.push(b'\n');
        }
        Ok(failure)
    }

    fn lines(&self, mut lines: Lines, out: &mut dyn Write) -> Result<Status> {
        let ((least, most), mut complete, mut first) = (self.input_len(), true, true);
        let unit = if self.framed.codec().parameters().alphabet == 2 { 8 } else { 1 };
        while let Some(bytes) = input::hex_line(&mut lines, std::mem::take(&mut first))? {
            ensure!(
                (least..=most).contains(&bytes.len()),
                "{}: expected {least} to {most} bytes, found {}",
                lines.place(),
                bytes.len()
            );
            let erasures: Vec<_> = (0..unit * bytes.len()).filter(|i| bytes[i / unit].is_none()).collect();
            ensure!(self.decode || erasures.is_empty(), "{}: a message cannot have erasures", lines.place());
            let (mut block, mut output): (Vec<_>, _) =
                (bytes.iter().map(|byte| byte.unwrap_or(0)).collect(), Vec::new());
            let failure = self.block(&mut block, &erasures, &mut Repair::new(), &mut output)?;
            complete &= failure.inspect(|cause| notice!("{}: {cause}", lines.place())).is_none();
            out.write_all(&output)?;
        }
        Ok(Status::done_if(complete))
    }

    fn process(&self, share: &mut Share) -> Result<()> {
        let mut repair = Repair::new();
        for (i, block) in share.input.chunks_mut(self.input_len().1).enumerate() {
            if let Some(cause) = self.block(block, &[], &mut repair, &mut share.output)? {
                share.failures.push((i, cause));
            }
        }
        Ok(())
    }

    /// While the pool works on one batch, this thread writes the one before and reads the one after.
    fn stream(&self, path: Option<&Path>, out: &mut dyn Write) -> Result<Status> {
        let ((mut source, name), (least, most)) = (input::open(path)?, self.input_len());
        let per_share = (1usize << 17).div_ceil(self.framed.data_len() + self.framed.parity_len());
        let batch = || {
            std::iter::repeat_with(Share::default)
                .take(4 * rayon::current_num_threads().min(32))
                .collect::<Vec<_>>()
        };
        let (mut working, mut idle) = (batch(), batch());
        let (mut written, mut complete, mut stub, mut ended) = (0, true, 0, false);
        let mut exchange = |shares: &mut [Share]| -> Result<()> {
            for Share { input, output, failures } in shares {
                for (i, cause) in failures.drain(..) {
                    notice!(
                        "{name}, block {} (from byte {}): {cause}",
                        written + i + 1,
                        (written + i) as u64 * most as u64
                    );
                    complete = false;
                }
                written += input.len().div_ceil(most);
                out.write_all(output)?;
                output.clear();
                input.clear();
                if !ended {
                    input.reserve_exact(per_share * most);
                    source
                        .by_ref()
                        .take((per_share * most) as u64)
                        .read_to_end(input)
                        .with_context(|| format!("cannot read {name}"))?;
                    ended = input.len() < per_share * most;
                    stub = Some(input.len() % most).filter(|&rest| rest < least).unwrap_or(0);
                    input.truncate(input.len() - stub);
                }
            }
            Ok(())
        };
        loop {
            let (mut processed, exchanged) = (Ok(()), &mut idle);
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| processed = working.par_iter_mut().try_for_each(|share| self.process(share)));
                exchange(exchanged)
            })?;
            processed?;
            if working[0].input.is_empty() && idle[0].input.is_empty() {
                break;
            }
            std::mem::swap(&mut working, &mut idle);
        }
        ensure!(
            stub == 0,
            "{name} is truncated: its last block has {stub} bytes, and needs more than the {} of the parity",
            least - 1
        );
        Ok(Status::done_if(complete))
    }
}
