//! Splits Tcl into commands and words. Nothing is ever run.

/// A command, with the line that it starts on.
pub(super) struct TclCommand {
    pub(super) line: usize,
    /// Without their quotes or braces. Square brackets stay.
    pub(super) words: Vec<String>,
}

impl TclCommand {
    pub(super) fn is(&self, name: &str) -> bool {
        self.words[0].eq_ignore_ascii_case(name)
    }

    /// The words after `option`.
    pub(super) fn after(&self, option: &str) -> &[String] {
        let at = self.words.iter().position(|word| word.eq_ignore_ascii_case(option));
        at.map_or(&[], |at| &self.words[at + 1..])
    }
}

pub(super) fn commands(text: &str) -> Vec<TclCommand> {
    let (mut commands, mut words, mut word) = (Vec::new(), Vec::new(), String::new());
    let (mut line, mut first_line, mut depth, mut is_quoted) = (1, 1, 0_usize, false);
    let mut characters = text.chars().chain(['\n']).peekable();
    while let Some(character) = characters.next() {
        let is_joined = character == '\\' && characters.next_if_eq(&'\n').is_some();
        line += usize::from(is_joined || character == '\n');
        if words.is_empty() && word.is_empty() {
            first_line = line;
        }
        // A quote that is left open must not swallow the file.
        is_quoted &= character != '\n';
        match if is_joined { ' ' } else { character } {
            '#' if word.is_empty() && depth == 0 && !is_quoted => {
                while characters.next_if(|&it| it != '\n').is_some() {}
            }
            '"' if depth == 0 => is_quoted = !is_quoted,
            gap if depth == 0 && !is_quoted && (gap.is_whitespace() || gap == ';') => {
                let bare =
                    word.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&word);
                words.extend((!word.is_empty()).then(|| bare.trim().to_owned()));
                word.clear();
                if matches!(gap, '\n' | ';') && !words.is_empty() {
                    commands
                        .push(TclCommand { line: first_line, words: std::mem::take(&mut words) });
                }
            }
            other => {
                match other {
                    '{' | '[' if !is_quoted => depth += 1,
                    '}' | ']' if !is_quoted => depth = depth.saturating_sub(1),
                    _ => {}
                }
                word.push(other);
            }
        }
    }
    commands
}

/// The words of a command in square brackets, or of a list.
pub(super) fn words_of(word: &str) -> Vec<String> {
    let inner = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(word);
    commands(&inner.replace('\n', " ")).into_iter().flat_map(|command| command.words).collect()
}
