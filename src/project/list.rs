//! Reads a file list, as simulators take it after `-f`.

use std::path::{Path, PathBuf};

use crate::{Error, Result};

/// Options that change nothing here, by how they start.
const HARMLESS: [&str; 9] =
    ["+libext+", "-W", "-sv", "--sv", "-g200", "-g2012", "+v2k", "--timing", "--no-timing"];

/// What a list says.
pub(super) enum Listed {
    Source(PathBuf),
    List(PathBuf),
    /// A file that is built only if the top needs it.
    Library(PathBuf),
    Folder(PathBuf),
    Define(String),
    Top(String),
}

pub(super) fn read(list: &Path) -> Result<Vec<Listed>> {
    let text = super::text::read(list)?;
    let mut reader = ListReader { list, entries: Vec::new(), option: None };
    for (number, line) in (1..).zip(without_comments(&text).lines()) {
        let fault = |why| Error::Input(format!("{}:{number}: {why}", list.display()));
        reader.read_line(line).map_err(fault)?;
    }
    match reader.option {
        Some(option) => Err(Error::Input(format!("{}: {option} lacks its value", list.display()))),
        None if reader.entries.is_empty() => {
            Err(Error::Input(format!("{} lists no file", list.display())))
        }
        None => Ok(reader.entries),
    }
}

struct ListReader<'a> {
    list: &'a Path,
    entries: Vec<Listed>,
    /// The option whose value comes next.
    option: Option<String>,
}

impl ListReader<'_> {
    fn read_line(&mut self, line: &str) -> Result<(), String> {
        let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\x1A');
        let line = with_variables(line.strip_suffix('\\').unwrap_or(line).trim_end())?;
        // A path with spaces often has a line to itself, and no quotes.
        if !line.is_empty() && self.path(&line).is_ok() {
            return self.read_word(&line);
        }
        split_words(&line).iter().try_for_each(|word| self.read_word(word))
    }

    fn read_word(&mut self, word: &str) -> Result<(), String> {
        if let Some(option) = self.option.take() {
            return self.read_option(&option, word);
        }
        if let Some((option, values)) =
            ["+incdir+", "+define+"].into_iter().find_map(|it| Some((it, word.strip_prefix(it)?)))
        {
            let mut values = values.split('+').filter(|value| !value.is_empty());
            return values.try_for_each(|value| self.read_option(option, value));
        }
        match word {
            "-f" | "-F" | "-v" | "-y" | "-I" | "-incdir" | "-D" | "-top" | "--top"
            | "--top-module" => {
                self.option = Some(word.to_owned());
            }
            _ if word.starts_with("-I") || word.starts_with("-D") => {
                self.read_option(&word[..2], &word[2..])?
            }
            _ if HARMLESS.iter().any(|start| word.starts_with(start)) => {}
            _ if word.starts_with(['-', '+']) => {
                return Err(format!(
                    "{word} is no option of a list; it takes files, folders, -f, -F, -v, -y, -I, -D, +incdir+, \
                     +define+ and --top"
                ));
            }
            _ => self.entries.push(Listed::Source(self.path(word)?)),
        }
        Ok(())
    }

    fn read_option(&mut self, option: &str, value: &str) -> Result<(), String> {
        self.entries.push(match option {
            "-f" | "-F" => Listed::List(self.path(value)?),
            "-v" => Listed::Library(self.path(value)?),
            "-D" | "+define+" => Listed::Define(value.to_owned()),
            "-top" | "--top" | "--top-module" => Listed::Top(value.to_owned()),
            _ => Listed::Folder(self.path(value)?),
        });
        Ok(())
    }

    /// Tools differ on whether a path counts from the list or from the working folder, so both are tried.
    fn path(&self, written: &str) -> Result<PathBuf, String> {
        let path = PathBuf::from(written.replace('\\', "/"));
        let beside_list = self.list.parent().unwrap_or(Path::new("")).join(&path);
        [beside_list, path].into_iter().find(|path| path.exists()).ok_or_else(|| {
            format!("cannot find {written:?} beside the list or in the working folder")
        })
    }
}

/// Keeps every line end, so that line numbers stay true.
fn without_comments(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some(character) = rest.chars().next() {
        // Inside a word, such characters belong to a path.
        let starts_word = kept.is_empty() || kept.ends_with(char::is_whitespace);
        let comment_length = if starts_word && (rest.starts_with("//") || rest.starts_with('#')) {
            rest.find('\n').unwrap_or(rest.len())
        } else if starts_word && rest.starts_with("/*") {
            rest.find("*/").map_or(rest.len(), |at| at + 2)
        } else {
            kept.push(character);
            rest = &rest[character.len_utf8()..];
            continue;
        };
        kept.extend(rest[..comment_length].matches('\n'));
        rest = &rest[comment_length..];
    }
    kept
}

/// Fills in `$NAME`, `${NAME}` and `$(NAME)` from the environment.
fn with_variables(line: &str) -> Result<String, String> {
    let mut parts = line.split('$');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let bare = part.strip_prefix(['{', '(']).unwrap_or(part);
        let rest = bare.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let name = &bare[..bare.len() - rest.len()];
        filled += &std::env::var(name)
            .map_err(|_| format!("the variable ${name} is not set; export it"))?;
        filled += if bare == part { rest } else { rest.strip_prefix(['}', ')']).unwrap_or(rest) };
    }
    Ok(filled)
}

/// Splits at white space outside double quotes. The quotes go, except in the value of a macro.
fn split_words(line: &str) -> Vec<String> {
    let mut quoted = false;
    let words = line.split(|character: char| {
        quoted ^= character == '"';
        character.is_whitespace() && !quoted
    });
    let unquoted = |word: &str| {
        let is_macro = word.starts_with("-D") || word.starts_with("+define+");
        if is_macro { word.to_owned() } else { word.replace('"', "") }
    };
    words.filter(|word| !word.is_empty()).map(unquoted).collect()
}
