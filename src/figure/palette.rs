//! Colours. A picture names inks; a palette says what they look like.

use crate::diagram::Colour;

pub(crate) type Rgb = [u8; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Paper,
    Line,
    /// The inside of an ordinary state.
    Body,
    Faint,
    Accent,
    AccentWash,
    Strong(Colour),
    Wash(Colour),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Style {
    /// Black and white.
    Textbook,
    #[default]
    Colour,
    /// For dark slides.
    Dark,
}

impl Style {
    pub(crate) const ALL: [(Self, &str); 3] =
        [(Self::Textbook, "textbook"), (Self::Colour, "colour"), (Self::Dark, "dark")];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Palette(pub(crate) Style);

impl Palette {
    pub(crate) fn rgb(self, ink: Ink) -> Rgb {
        // Textbook, colour, dark.
        let choices: [u32; 3] = match ink {
            Ink::Paper => [0xffffff, 0xffffff, 0x17181d],
            Ink::Line => [0x000000, 0x23252f, 0xe4e5ec],
            Ink::Body => [0xffffff, 0xf3f4fc, 0x23252e],
            Ink::Faint => [0x707070, 0x6f7385, 0x9497a8],
            Ink::Accent => [0x000000, 0x5753d0, 0xa8a5ff],
            Ink::AccentWash => [0xd6d6d6, 0xd9d8fb, 0x3f3d78],
            Ink::Strong(colour) => {
                let light = [0xc92a2a, 0xd1560b, 0x9a7400, 0x23803a, 0x1971c2, 0x9c36b5, 0x646b75];
                let dark = [0xff8f8f, 0xffab5e, 0xf2d45c, 0x74d88a, 0x7cc0fb, 0xe19cf5, 0xaab1ba];
                [0x000000, light[colour as usize], dark[colour as usize]]
            }
            Ink::Wash(colour) => {
                let light = [0xffe0e0, 0xffe7cc, 0xfff3bf, 0xd3f5da, 0xd3eaff, 0xf3dbfa, 0xe6e8ec];
                let dark = [0x51262a, 0x50341b, 0x484019, 0x1f4429, 0x1c3a57, 0x452a52, 0x383b43];
                [0xe6e6e6, light[colour as usize], dark[colour as usize]]
            }
        };
        let [_, red, green, blue] = choices[self.0 as usize].to_be_bytes();
        [red, green, blue]
    }

    pub(crate) fn hex(self, ink: Ink) -> String {
        let [red, green, blue] = self.rgb(ink);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
