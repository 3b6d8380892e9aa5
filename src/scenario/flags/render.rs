//! The flags of `pinframe render`.

use std::path::PathBuf;

use clap::Args;

use super::common::Common;

#[derive(Args, Clone)]
pub(crate) struct Render {
    /// Names from `pinframe list` [default: all that can show the picture or text]
    #[arg(value_name = "DESIGN")]
    pub(crate) designs: Vec<String>,
    /// Show this PNG, JPEG, BMP or GIF, fitted to the panel
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    pub(crate) image: Option<PathBuf>,
    /// Show this text
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) common: Common,
}
