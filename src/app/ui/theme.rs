//! The look of the window: its fonts, its spacing, and every colour that it uses.

use std::sync::Arc;

use egui::{
    Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, Shadow, Stroke, TextStyle,
    Theme, Ui, vec2,
};

use crate::diagram::Colour;
use crate::figure::{Ink, Palette, Style, fonts};

pub(in crate::app) const RADIUS: u8 = 6;
pub(in crate::app) const CONTROL_HEIGHT: f32 = 28.0;

#[derive(Clone, Copy)]
pub(in crate::app) struct Colours {
    pub(in crate::app) palette: Palette,
    pub(in crate::app) paper: Color32,
    pub(in crate::app) panel: Color32,
    /// Menus, dialogs and what floats over the canvas.
    pub(in crate::app) raised: Color32,
    pub(in crate::app) control: Color32,
    pub(in crate::app) hover: Color32,
    pub(in crate::app) border: Color32,
    pub(in crate::app) text: Color32,
    pub(in crate::app) faint: Color32,
    pub(in crate::app) accent: Color32,
    pub(in crate::app) wash: Color32,
}

pub(in crate::app) fn colour(palette: Palette, ink: Ink) -> Color32 {
    let [red, green, blue] = palette.rgb(ink);
    Color32::from_rgb(red, green, blue)
}

impl Colours {
    pub(in crate::app) fn new(theme: Theme) -> Self {
        let dark = theme == Theme::Dark;
        let palette = Palette(if dark { Style::Dark } else { Style::Colour });
        let pick = |light: u32, night: u32| {
            let [_, red, green, blue] = if dark { night } else { light }.to_be_bytes();
            Color32::from_rgb(red, green, blue)
        };
        Self {
            palette,
            paper: colour(palette, Ink::Paper),
            panel: pick(0xf8f8fb, 0x1e1f26),
            raised: pick(0xffffff, 0x272932),
            control: pick(0xececf4, 0x32343f),
            hover: pick(0xe2e2ee, 0x3c3f4c),
            border: pick(0xe1e2ea, 0x343642),
            text: colour(palette, Ink::Line),
            faint: colour(palette, Ink::Faint),
            accent: colour(palette, Ink::Accent),
            wash: pick(0xe6e5fd, 0x37365f),
        }
    }

    pub(in crate::app) fn of(ui: &Ui) -> Self {
        Self::new(Theme::from_dark_mode(ui.visuals().dark_mode))
    }

    /// The ink and the wash of a verdict.
    pub(in crate::app) fn verdict(self, good: bool) -> (Color32, Color32) {
        let tint = if good { Colour::Green } else { Colour::Red };
        (colour(self.palette, Ink::Strong(tint)), colour(self.palette, Ink::Wash(tint)))
    }

    pub(in crate::app) fn warning(self) -> Color32 {
        colour(self.palette, Ink::Strong(Colour::Orange))
    }

    pub(in crate::app) fn bar(self, horizontal: i8, vertical: i8) -> Frame {
        Frame::new().fill(self.panel).inner_margin(Margin::symmetric(horizontal, vertical))
    }

    pub(in crate::app) fn island(self) -> Frame {
        let shadow = Shadow { offset: [0, 2], blur: 10, spread: 0, color: Color32::from_black_alpha(18) };
        Frame::new()
            .fill(self.raised)
            .stroke(Stroke::new(1.0, self.border))
            .corner_radius(10)
            .shadow(shadow)
            .inner_margin(Margin::symmetric(10, 6))
    }
}

pub(in crate::app) fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

pub(in crate::app) fn icons(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("icons".into()))
}

/// The family that holds one of the figures' faces.
pub(in crate::app) fn face_family(face: fonts::FaceId) -> FontFamily {
    FontFamily::Name(format!("face {face}").into())
}

/// Gives egui our fonts and all that figures have loaded so far. Returns how many of the latter there are.
pub(in crate::app) fn install_fonts(ctx: &egui::Context) -> usize {
    let mut definitions = FontDefinitions::empty();
    let mut add = |name: &str, data: FontData| definitions.font_data.insert(name.into(), Arc::new(data));
    for (name, weight) in [("text", 420.0), ("strong", 600.0)] {
        let mut data = FontData::from_static(damascene_fonts_inter::INTER_VARIABLE);
        data.tweak.coords = egui::epaint::text::VariationCoords::new([(b"wght", weight)]);
        add(name, data);
    }
    add("code", FontData::from_static(dejavu::sans_mono::regular()));
    add("icons", FontData::from_static(egui_phosphor::Variant::Regular.font_bytes()));
    let faces = fonts::loaded();
    for (number, face) in faces.iter().enumerate() {
        add(&number.to_string(), FontData { index: face.index, ..FontData::from_static(face.data) });
    }
    let mut families = vec![
        (FontFamily::Proportional, "text".to_owned()),
        (FontFamily::Monospace, "code".to_owned()),
        (strong(1.0).family, "strong".to_owned()),
        (icons(1.0).family, "icons".to_owned()),
    ];
    families.extend((0..faces.len()).map(|face| (face_family(face), face.to_string())));
    for (family, font) in families {
        // What a family's own font lacks is sought in the face of signs, and then in the system's faces.
        let mut names = vec![font];
        names.extend((fonts::SIGNS..faces.len()).map(|face| face.to_string()));
        definitions.families.insert(family, names);
    }
    ctx.set_fonts(definitions);
    faces.len()
}

pub(in crate::app) fn install_style(ctx: &egui::Context) {
    ctx.options_mut(|options| {
        options.fallback_theme = Theme::Light;
        options.zoom_with_keyboard = false;
    });
    for theme in [Theme::Light, Theme::Dark] {
        ctx.style_mut_of(theme, |style| restyle(style, Colours::new(theme)));
    }
}

fn restyle(style: &mut egui::Style, colours: Colours) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(12.0)),
        (TextStyle::Body, FontId::proportional(13.5)),
        (TextStyle::Button, FontId::proportional(13.5)),
        (TextStyle::Monospace, FontId::proportional(12.0)),
        (TextStyle::Heading, strong(17.0)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    set_spacing(&mut style.spacing);
    set_visuals(&mut style.visuals, colours);
    set_widget_visuals(&mut style.visuals.widgets, colours);
}

fn set_spacing(spacing: &mut egui::Spacing) {
    spacing.item_spacing = vec2(6.0, 6.0);
    spacing.button_padding = vec2(10.0, 4.0);
    spacing.interact_size = vec2(CONTROL_HEIGHT, CONTROL_HEIGHT);
    spacing.menu_margin = Margin::same(6);
    spacing.window_margin = Margin::same(20);
    spacing.icon_width = 16.0;
    spacing.icon_spacing = 7.0;
    spacing.tooltip_width = 320.0;
    spacing.indent = 16.0;
    spacing.slider_rail_height = 4.0;
    spacing.scroll.dormant_handle_opacity = 0.3;
}

fn set_visuals(visuals: &mut egui::Visuals, colours: Colours) {
    visuals.panel_fill = colours.panel;
    visuals.window_fill = colours.raised;
    visuals.window_stroke = Stroke::new(1.0, colours.border);
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.menu_corner_radius = CornerRadius::same(10);
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: Color32::from_black_alpha(36) };
    visuals.extreme_bg_color = colours.paper;
    visuals.faint_bg_color = colours.control;
    visuals.weak_text_color = Some(colours.faint);
    visuals.hyperlink_color = colours.accent;
    visuals.selection.bg_fill = colours.wash;
    visuals.selection.stroke = Stroke::new(1.5, colours.accent);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.indent_has_left_vline = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, colours.accent);
    // A blinking cursor would keep an idle window at work.
    visuals.text_cursor.blink = false;
}

fn set_widget_visuals(widgets: &mut egui::style::Widgets, colours: Colours) {
    for (state, fill, border) in [
        (&mut widgets.noninteractive, colours.panel, colours.border),
        (&mut widgets.inactive, colours.control, Color32::TRANSPARENT),
        (&mut widgets.hovered, colours.hover, Color32::TRANSPARENT),
        (&mut widgets.active, colours.wash, colours.accent),
        (&mut widgets.open, colours.hover, Color32::TRANSPARENT),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::new(1.0, border);
        state.fg_stroke = Stroke::new(1.4, colours.text);
        state.corner_radius = CornerRadius::same(RADIUS);
        state.expansion = 0.0;
    }
}
