//! Reads `pinframe.toml`. Every mistake is an error with its line.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::keys::{TestKeys, TestKind};
use crate::run::expect;
use crate::run::spec::Spec;
use crate::{Error, Result};

pub(crate) const FILE_NAME: &str = "pinframe.toml";

/// The tests of one file.
#[derive(Clone)]
pub(crate) struct Suite {
    pub(crate) path: PathBuf,
    /// The gate reads its own table.
    pub(crate) text: String,
    pub(crate) tests: Vec<Test>,
    /// The keys of `[defaults]`.
    pub(super) default_keys: Vec<String>,
}

/// One `[[test]]`.
#[derive(Clone)]
pub(crate) struct Test {
    pub(crate) name: String,
    pub(crate) line: usize,
    pub(crate) spec: Spec,
    /// Its name as a file name, which no other test of the file has.
    pub(super) slug: String,
}

impl Suite {
    /// The file in this folder, or in the nearest one above.
    pub(crate) fn find() -> Result<PathBuf> {
        let here = std::env::current_dir().map_err(Error::io("read", Path::new(".")))?;
        let mut path = PathBuf::new();
        for _ in here.ancestors() {
            if path.join(FILE_NAME).is_file() {
                return Ok(path.join(FILE_NAME));
            }
            path.push("..");
        }
        Err(Error::Input(format!(
            "there is no {FILE_NAME} in this folder or above; write one, name one with --file, or \
             press \"Save as test\" on the page of `pinframe sim --live`"
        )))
    }

    pub(crate) fn open(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(Error::io("read", path))?;
        // This follows a byte-order mark, which Windows editors write.
        let (text, _, damaged) = encoding_rs::UTF_8.decode(&bytes);
        let reader = SuiteReader { path, text: &text };
        match text.find(char::REPLACEMENT_CHARACTER) {
            Some(at) if damaged => {
                Err(reader.error(at, "this is not UTF-8; save the file as UTF-8"))
            }
            _ => reader.suite(),
        }
    }

    pub(super) fn parse(path: &Path, text: &str) -> Result<Self> {
        SuiteReader { path, text }.suite()
    }

    /// The folder that the file's paths count from.
    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Makes that folder the current one.
    pub(super) fn enter(&self) -> Result<()> {
        let folder = Path::new(".").join(self.folder());
        std::env::set_current_dir(&folder).map_err(Error::io("enter", &folder))
    }

    /// What its tests read, fixtures aside. They often share their design, whose files are then listed once.
    pub(crate) fn sources(&self) -> impl Iterator<Item = PathBuf> {
        let key = |spec: &Spec| format!("{:?}{:?}", spec.pin_source, spec.stimulus.sendings);
        let specs = self.tests.iter().map(|test| (key(&test.spec), &test.spec));
        specs.collect::<HashMap<_, _>>().into_values().flat_map(Spec::sources)
    }

    pub(crate) fn fixtures(&self) -> impl Iterator<Item = PathBuf> {
        self.tests.iter().flat_map(|test| expect::fixtures(&test.spec))
    }

    /// The test named `filter`, or else all whose names contain it.
    pub(crate) fn matching(&self, filter: Option<&str>) -> Result<Vec<&Test>> {
        let path = self.path.display();
        if self.tests.is_empty() {
            return Err(Error::Input(format!("{path} has no test; begin each with [[test]]")));
        }
        let filter = filter.unwrap_or_default();
        if let Some(test) = self.tests.iter().find(|test| test.name == filter) {
            return Ok(vec![test]);
        }
        let tests: Vec<_> = self.tests.iter().filter(|test| test.name.contains(filter)).collect();
        if tests.is_empty() {
            let names: Vec<_> = self.tests.iter().map(|test| format!("{:?}", test.name)).collect();
            return Err(Error::Input(format!(
                "no test of {path} has {filter:?} in its name; there are {}",
                names.join(", ")
            )));
        }
        Ok(tests)
    }
}

struct SuiteReader<'a> {
    path: &'a Path,
    text: &'a str,
}

impl SuiteReader<'_> {
    fn line(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    fn error(&self, offset: usize, message: impl std::fmt::Display) -> Error {
        Error::Input(format!("{}:{}: {message}", self.path.display(), self.line(offset)))
    }

    fn suite(&self) -> Result<Suite> {
        let root = DeTable::parse(self.text).map_err(|why| {
            let at = why.span().map_or(0, |span| span.start);
            let line = self.text.lines().nth(self.line(at) - 1).unwrap_or_default();
            let line: String = line.trim().chars().take(100).collect();
            self.error(at, format!("{}, in `{line}`", why.message()))
        })?;
        let (mut defaults, mut tables) = (&DeTable::new(), &[][..]);
        for (key, value) in root.get_ref() {
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("defaults", DeValue::Table(table)) => defaults = table,
                ("test", DeValue::Array(items)) => tables = items,
                ("gate", DeValue::Table(_)) => {}
                (other, _) => {
                    return Err(self.error(
                        key.span().start,
                        format!("`{other}` cannot stand here; the file holds one [defaults], one [gate] and any number of [[test]]"),
                    ));
                }
            }
        }
        self.check_keys(defaults, &TestKind::ALL)?;
        let mut tests = Vec::new();
        for table in tables {
            tests.push(self.test(table, defaults, &tests)?);
        }
        let default_keys = defaults.keys().map(|key| key.get_ref().to_string()).collect();
        Ok(Suite { path: self.path.to_owned(), text: self.text.to_owned(), tests, default_keys })
    }

    fn test(&self, table: &Spanned<DeValue>, defaults: &DeTable, earlier: &[Test]) -> Result<Test> {
        let start = table.span().start;
        let Some(table) = table.get_ref().as_table() else {
            return Err(self.error(start, "begin each test with [[test]]"));
        };
        let mut own = table.clone();
        let name = own.remove("name");
        let kind = kind_of(&own).or_else(|| kind_of(defaults)).unwrap_or(TestKind::Sim);
        self.check_keys(&own, &[kind])?;
        let name = self.name(name, start, earlier)?;

        let (mut keys, folder) = (TestKeys::new(kind), self.path.with_file_name(""));
        let inherited = defaults.iter().filter(|(key, _)| !own.contains_key(*key));
        for (key, value) in inherited.chain(&own) {
            let read = keys.read(key.get_ref(), value.get_ref(), &folder);
            read.map_err(|why| self.error(value.span().start, why))?;
        }
        let spec = keys.into_spec().map_err(|why| self.error(start, why))?;

        let mut slug = slug(&name);
        while earlier.iter().any(|test| test.slug == slug) {
            slug = format!("{slug}-{}", earlier.len() + 1);
        }
        Ok(Test { name, line: self.line(start), spec, slug })
    }

    fn name(
        &self,
        value: Option<Spanned<DeValue>>,
        start: usize,
        earlier: &[Test],
    ) -> Result<String> {
        let at = value.as_ref().map_or(start, |value| value.span().start);
        let name =
            value.as_ref().and_then(|value| value.get_ref().as_str()).unwrap_or_default().trim();
        if name.is_empty() || name.contains(char::is_control) {
            return Err(
                self.error(at, "a test needs a name of one line, such as name = \"starts up\"")
            );
        }
        match earlier.iter().find(|test| test.name == name) {
            Some(twin) => {
                Err(self
                    .error(at, format!("the test on line {} is also named {name:?}", twin.line)))
            }
            None => Ok(name.to_owned()),
        }
    }

    /// Each key of `table` must be a key of one of `kinds`.
    fn check_keys(&self, table: &DeTable, kinds: &[TestKind]) -> Result<()> {
        let mut known = Vec::from_iter(kinds.iter().flat_map(|kind| kind.key_names()));
        known.sort();
        known.dedup();
        let unknown = table.keys().filter(|key| !known.iter().any(|name| name == key.get_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let place = match kinds {
            [kind] => format!("a test that has `{}`", kind.input_key()),
            _ => "[defaults]".to_owned(),
        };
        let message = format!(
            "`{}` is not a key of {place}; the keys are {}",
            key.get_ref(),
            known.join(", ")
        );
        Err(self.error(key.span().start, message))
    }
}

fn kind_of(table: &DeTable) -> Option<TestKind> {
    let has =
        |key: &str| table.get(key).is_some_and(|value| value.get_ref().as_bool() != Some(false));
    let by_input = [TestKind::Decode, TestKind::Render, TestKind::Sim]
        .into_iter()
        .find(|kind| has(kind.input_key()));
    by_input.or(has("file-list").then_some(TestKind::Sim))
}

/// `name` as a file name, in small letters because some file systems ignore case.
pub(super) fn slug(name: &str) -> String {
    let name = name.to_lowercase();
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "test".to_owned() } else { words.join("-").chars().take(50).collect() }
}
