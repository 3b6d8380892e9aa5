//! Everything that is checked. VESA gives the 0.5 %; every other limit and each severity is a ruling.

crate::rules! { "vga";
    NO_FRAME: Error "no-frame", "The input holds no whole frame, from one vsync pulse to the next";
    UNKNOWN_MODE: Error "unknown-mode",
        "No mode has a frame's lines to within 3 % and its line rate to within 5 %";
    UNSTEADY: Error "unsteady",
        "Line periods differ by more than a pixel, or frames differ in their lines";
    SIGNAL_LOST: Error "signal-lost",
        "The input goes on for more than two frame periods after its last whole frame";
    BLANKING: Error "blanking",
        "Colour during hsync or right after it, or in the back porch before its last 8 pixels";

    OVERSCAN: Warning "overscan",
        "Other colour more than 8 pixels or 8 lines outside the visible area";
    POLARITY: Warning "polarity", "A sync's polarity is not the mode's";
    LINE_RATE: Warning "line-rate", "The line rate is more than 1 % off";
    FRAME_LINES: Warning "frame-lines", "A frame does not have the mode's number of lines";
    HSYNC_WIDTH: Warning "hsync-width", "The hsync pulse is more than 10 % off its width in pixels";
    VSYNC_WIDTH: Warning "vsync-width", "The vsync pulse, rounded to lines, is not the mode's";

    CLOCK: Note "clock", "The line rate is more than 0.5 % and at most 1 % off, as at 25.000 MHz";
    LINE_PIXELS: Note "line-pixels", "The edges show a line with one or two pixels too many or too few";
    OFFSET: Note "offset", "Colour up to 8 pixels or 8 lines outside the visible area is cut off";
    UNDERSAMPLED: Note "undersampled",
        "The capture has fewer than two samples a pixel, so columns may be misplaced";
}
