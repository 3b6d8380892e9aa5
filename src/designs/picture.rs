//! What the designs that take pictures share.

use crate::{Error, Frame, Result};

/// Refuses a picture that is not the size of `display`.
pub(super) fn check_size(
    picture: &Frame,
    display: &str,
    (width, height): (u32, u32),
) -> Result<()> {
    match (picture.width(), picture.height()) {
        size if size == (width, height) => Ok(()),
        (its_width, its_height) => Err(Error::Input(format!(
            "the picture is {its_width}x{its_height} and the {display} is {width}x{height}; \
             Frame::open_fitted scales one to fit"
        ))),
    }
}
