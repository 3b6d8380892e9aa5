//! The methods that the two modules have in common. They are macros so that each type's page lists them.

macro_rules! accessors {
    () => {
        /// Chooses the panel, as `--option size=128x32` does.
        ///
        /// # Errors
        /// If it is not 128 x 64 or 128 x 32.
        pub fn with_size(mut self, width: u32, height: u32) -> Result<Self> {
            self.chip.variant.size = parse_size(&format!("{width}x{height}"))?;
            Ok(self)
        }

        /// Gives the panel a VCC of its own, as `--option supply=external` does.
        #[must_use]
        pub fn with_external_supply(mut self) -> Self {
            self.chip.variant.has_external_supply = true;
            self
        }

        /// Whether the display is switched on. Without a supply it is dark all the same.
        pub fn is_on(&self) -> bool {
            self.snapshot(Time::MAX).settings.on
        }

        /// The contrast, which the raw frame does not show.
        pub fn contrast(&self) -> u8 {
            self.snapshot(Time::MAX).settings.contrast
        }

        /// Whether a 0 in RAM is lit.
        pub fn is_inverse(&self) -> bool {
            self.snapshot(Time::MAX).settings.inverse
        }

        /// Whether a scroll is under way.
        pub fn is_scrolling(&self) -> bool {
            self.snapshot(Time::MAX).scroll.is_active()
        }

        fn snapshot(&self, now: Time) -> Cow<'_, Chip> {
            if !self.holds_bytes_back() && !self.chip.scroll.is_active() {
                return Cow::Borrowed(&self.chip);
            }
            Cow::Owned(
                self.ended(now, &mut Checker::new(self.spec().rule_set, Time::ZERO, Log::Off)),
            )
        }
    };
}

/// The part of `Decoder` that is the same on both buses.
macro_rules! decoder_methods {
    ($bus:expr, $board:expr) => {
        #[inline(always)]
        fn step(&mut self, edges: &Edges, checker: &mut Checker) {
            self.port.step(edges, &mut self.chip, checker);
        }

        fn busy_wires(&self) -> Mask {
            $bus.busy_wires()
        }

        fn saw_traffic(&self) -> bool {
            self.chip.heard || self.snapshot(Time::MAX).heard
        }

        fn was_switched_on(&self) -> bool {
            self.chip.was_on || self.snapshot(Time::MAX).was_on
        }

        fn why_blank(&self, now: Time) -> Option<String> {
            let chip = self.snapshot(now);
            chip.is_blank().then(|| self.port.why_deaf(&chip).unwrap_or_else(|| chip.why_blank()))
        }

        fn is_lit(&self, now: Time) -> bool {
            !self.snapshot(now).is_blank()
        }

        fn saw_set_up(&self) -> bool {
            self.snapshot(Time::MAX).saw_set_up()
        }

        fn suspects(&self) -> Vec<Suspect> {
            Vec::from_iter(self.snapshot(Time::MAX).missing_pump())
        }

        fn undo(&mut self, _suspect: &Suspect) {
            self.chip.variant.has_external_supply = true;
        }

        fn picture_stamp(&self, now: Time) -> Option<u64> {
            (!self.holds_bytes_back()).then(|| self.chip.stamp(now))
        }

        fn last_write(&self, x: u32, y: u32, now: Time) -> Option<LastWrite> {
            self.snapshot(now).last_write(x, y)
        }

        fn raw_frame(&self, now: Time) -> Frame {
            self.snapshot(now).frame()
        }

        fn panel_frame(&self, now: Time) -> Frame {
            let chip = self.snapshot(now);
            $board.draw(&chip.frame(), chip.variant.size, chip.settings.contrast)
        }

        fn state(&self, now: Time) -> State {
            self.snapshot(now).state()
        }

        fn layout_cures(&self, now: Time) -> Vec<LayoutCure> {
            self.snapshot(now).layout_cures()
        }
    };
}

pub(super) use {accessors, decoder_methods};
