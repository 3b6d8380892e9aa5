//! Panel drawings put the light where the real part has it.

use pinframe::device::{
    self, Device, Dlg2416, LedAndKey, Monitor, QyfTm1638, Setup, UnicornHatMini,
};
use pinframe::{Frame, Time};
use rstest::rstest;

use crate::support::{SerialTiming, Wires};

const TM1638_BUS: SerialTiming = SerialTiming {
    clock: "clk",
    data: "dio",
    lsb_first: true,
    idle_high: true,
    low: Time::us(1),
    high: Time::us(1),
    setup: Time::us(1),
};
const SPI_BUS: SerialTiming =
    SerialTiming { clock: "sck", data: "mosi", lsb_first: false, ..TM1638_BUS };
const TM1638_FULL: u8 = 0x8F;

fn send<V: Device>(wires: &mut Wires<V>, select: &str, bus: &SerialTiming, bytes: &[u8]) {
    let pause = Time::us(5);
    wires
        .wait(pause)
        .set(select, 0)
        .wait(pause)
        .bytes(bus, bytes)
        .wait(pause)
        .set(select, 1)
        .wait(pause);
}

/// The panel with only `byte` at `address`, after the display command `control`.
fn tm1638(board: impl Device, address: usize, byte: u8, control: u8) -> Frame {
    let mut wires = Wires::new(board, &Setup::simulation(), &[("stb", 1), ("clk", 1), ("dio", 1)]);
    let mut write = [0; 17];
    (write[0], write[1 + address]) = (0xC0, byte);
    for command in [&[0x40], &write[..], &[control]] {
        send(&mut wires, "stb", &TM1638_BUS, command);
    }
    wires.monitor().panel()
}

/// The middle of what has plainly changed.
fn spot(before: &Frame, after: &Frame) -> (u32, u32) {
    let changed = after.pixels().filter(|&(x, y, colour)| {
        colour.into_iter().zip(before.pixel(x, y)).any(|(new, old)| new.abs_diff(old) > 60)
    });
    let (count, x, y) = changed.fold((0, 0, 0), |sum, (x, y, _)| (sum.0 + 1, sum.1 + x, sum.2 + y));
    assert!(count >= 9, "only {count} pixels changed plainly");
    (x / count, y / count)
}

/// Checks that `spots` lie in rows of `columns`, left to right and top to bottom.
#[track_caller]
fn assert_reading_order(spots: &[(u32, u32)], columns: usize) {
    let level = |a: u32, b: u32| a.abs_diff(b) <= 2;
    let mut beside = spots.chunks(columns).flat_map(|row| row.windows(2));
    assert!(
        beside.all(|pair| pair[0].0 + 4 < pair[1].0 && level(pair[0].1, pair[1].1)),
        "{spots:?}"
    );
    let mut below = spots.iter().zip(&spots[columns..]);
    assert!(
        below.all(|(upper, lower)| upper.1 + 4 < lower.1 && level(upper.0, lower.0)),
        "{spots:?}"
    );
}

#[test]
fn every_device_has_a_repeatable_panel_of_a_handy_size() {
    for device in device::all() {
        let monitor = Monitor::from_box(device, &Setup::simulation()).unwrap();
        let (name, panel) = (monitor.spec().name, monitor.panel());
        assert!((700..=1100).contains(&panel.width()), "{name}: {panel:?}");
        assert!(!panel.is_black(), "{name}: the unlit part shows");
        assert_eq!(panel, monitor.panel(), "{name}");
    }
}

#[rstest]
#[case::digits(0, 0x7F)]
#[case::leds(1, 1)]
fn the_led_and_key_lights_from_the_left(#[case] first_address: usize, #[case] byte: u8) {
    let panel = |address, byte| tm1638(LedAndKey::new(), address, byte, TM1638_FULL);
    let dark = panel(0, 0);
    let spots: Vec<_> =
        (0..8).map(|place| spot(&dark, &panel(first_address + 2 * place, byte))).collect();
    assert_reading_order(&spots, 8);
}

#[test]
fn segments_run_clockwise_from_the_top() {
    let panel = |segment| tm1638(QyfTm1638::new(), 2 * segment, 0x80, TM1638_FULL);
    let dark = tm1638(QyfTm1638::new(), 0, 0, TM1638_FULL);
    let [a, b, c, d, e, f, g, point] = std::array::from_fn(|segment| spot(&dark, &panel(segment)));
    for [left, right] in [[f, b], [e, c], [d, point]] {
        assert_reading_order(&[left, right], 2);
    }
    assert!([a, b, g, c, d].is_sorted_by(|upper, lower| upper.1 < lower.1));
}

#[test]
fn pressed_keys_show_in_their_places() {
    let qyf = |keys| {
        let mut board = QyfTm1638::new();
        board.set_keys(keys);
        tm1638(board, 0, 0, TM1638_FULL)
    };
    let led_and_key = |keys| {
        let mut board = LedAndKey::new();
        board.set_keys(keys as u8);
        tm1638(board, 0, 0, TM1638_FULL)
    };
    for (panel, keys, columns) in [(&qyf as &dyn Fn(u16) -> Frame, 16, 4), (&led_and_key, 8, 8)] {
        let at_rest = panel(0);
        let spots: Vec<_> = (0..keys).map(|key| spot(&at_rest, &panel(1 << key))).collect();
        assert_reading_order(&spots, columns);
    }
}

#[test]
fn each_brightness_looks_brighter_and_the_dimmest_is_readable() {
    let panel = |control| tm1638(LedAndKey::new(), 0, 0x40, control);
    let (x, y) = spot(&panel(0x80), &panel(0x88));
    let light = |control| panel(control).pixel(x, y).map(u32::from).iter().sum::<u32>();
    let lights: Vec<_> = (0x88..=TM1638_FULL).map(light).collect();
    assert!(lights.is_sorted_by(|dimmer, brighter| dimmer < brighter), "{lights:?}");
}

#[test]
fn the_unicorn_is_upright_and_keeps_its_colours() {
    let levels = [("cs0", 1), ("cs1", 1), ("sck", 1), ("mosi", 0)];
    let mut wires = Wires::new(UnicornHatMini::new(), &Setup::capture().running(), &levels);
    // The four corners as (select, gray address, channel): red, green, blue and green.
    let corners = [("cs0", 0x9B, 0), ("cs1", 0x92, 1), ("cs0", 0x59, 2), ("cs1", 0x52, 1)];
    let spots = corners.map(|(select, address, channel)| {
        let before = wires.monitor().panel();
        send(&mut wires, select, &SPI_BUS, &[0x80, address, 63]);
        let after = wires.monitor().panel();
        let (x, y) = spot(&before, &after);
        assert_eq!((0..3).max_by_key(|&at| after.pixel(x, y)[at]), Some(channel));
        (x, y)
    });
    assert_reading_order(&spots, 2);
}

#[test]
fn dlg2416_characters_lie_in_rows_of_sixteen() {
    let setup =
        ["clr", "cu", "cue", "bl"].into_iter().fold(Setup::capture().running(), Setup::without);
    let mut wires =
        Wires::new(Dlg2416::new(), &setup, &[("wr", 1), ("ce", 0xFFF), ("a", 0), ("d", 0x48)]);
    let mut before = wires.monitor().panel();
    let spots = std::array::from_fn::<_, 48, _>(|position| {
        let enables: u32 =
            [0b0011, 0b0110, 0b1001, 0b1100][position / 4 % 4] << (position / 16 * 4);
        wires.set("ce", 0xFFF ^ enables).set("a", 3 - position as u32 % 4).wait(Time::us(1));
        wires.set("wr", 0).wait(Time::us(1)).set("wr", 1).wait(Time::us(1));
        let after = wires.monitor().panel();
        spot(&std::mem::replace(&mut before, after), &before)
    });
    assert_reading_order(&spots, 16);
}
