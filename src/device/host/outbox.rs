//! The messages that a host has yet to send, and the latest that it has received, both in bounded memory.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::device::Message;
use crate::{Error, Result};

/// How much of a file is read at a time.
const CHUNK: usize = 4096;
/// How many received bytes or words a host's state holds.
const MOST_KEPT: usize = 16_384;

#[derive(Clone, Copy)]
pub(super) enum Item {
    Byte(u8),
    Word(u32),
    /// A message ends.
    End,
}

#[derive(Clone)]
enum Waiting {
    Item(Item),
    /// The copies of a host share the file, and each has its own place in it.
    File {
        file: Arc<File>,
        path: PathBuf,
        offset: u64,
    },
}

#[derive(Clone, Default)]
pub(super) struct Outbox(VecDeque<Waiting>);

impl Outbox {
    /// A word may have up to `bits` bits.
    pub(super) fn add(&mut self, message: &Message, bits: u32) -> Result<()> {
        match message {
            Message::Bytes(bytes) => {
                self.0.extend(bytes.iter().map(|&byte| Waiting::Item(Item::Byte(byte))))
            }
            Message::Words(words) => {
                words.iter().try_for_each(|&word| check_fit(word, bits))?;
                self.0.extend(words.iter().map(|&word| Waiting::Item(Item::Word(word))));
            }
            Message::File(path) => self.0.push_back(Waiting::File {
                file: open(path)?.into(),
                path: path.clone(),
                offset: 0,
            }),
        }
        self.0.push_back(Waiting::Item(Item::End));
        Ok(())
    }

    pub(super) fn take(&mut self) -> Result<Option<Item>> {
        loop {
            let (file, path, offset) = match self.0.pop_front() {
                None => return Ok(None),
                Some(Waiting::Item(item)) => return Ok(Some(item)),
                Some(Waiting::File { file, path, offset }) => (file, path, offset),
            };
            let mut chunk = [0; CHUNK];
            let count = file.read_at(&mut chunk, offset).map_err(Error::io("read", &path))?;
            if count > 0 {
                self.0.push_front(Waiting::File { file, path, offset: offset + count as u64 });
            }
            for &byte in chunk[..count].iter().rev() {
                self.0.push_front(Waiting::Item(Item::Byte(byte)));
            }
        }
    }

    /// Whether more than the end of a message is left.
    pub(super) fn has_more(&self) -> bool {
        self.0.iter().any(|pending| match pending {
            Waiting::Item(item) => !matches!(item, Item::End),
            Waiting::File { file, offset, .. } => {
                file.metadata().is_ok_and(|it| it.len() > *offset)
            }
        })
    }
}

fn open(path: &Path) -> Result<File> {
    // Opening a pipe would wait for its writer.
    if !fs::metadata(path).map_err(Error::io("read", path))?.is_file() {
        return Err(Error::Input(format!(
            "{} is no plain file; save what is to be sent in one",
            path.display()
        )));
    }
    File::open(path).map_err(Error::io("read", path))
}

pub(super) fn check_fit(word: u32, bits: u32) -> Result<()> {
    match word.checked_shr(bits) {
        Some(1..) => Err(Error::Input(format!(
            "cannot send {word:X} in a word of {bits} bits; put spaces between the words, or give an SPI host more bits"
        ))),
        _ => Ok(()),
    }
}

/// The latest that a host has received.
#[derive(Clone, Default)]
pub(super) struct Inbox<T> {
    latest: VecDeque<T>,
    /// How many have come in all.
    pub(super) count: u64,
}

impl<T: Copy> Inbox<T> {
    pub(super) fn add(&mut self, item: T) {
        if self.latest.len() == MOST_KEPT {
            self.latest.pop_front();
        }
        self.latest.push_back(item);
        self.count += 1;
    }

    pub(super) fn to_vec(&self) -> Vec<T> {
        self.latest.iter().copied().collect()
    }
}
