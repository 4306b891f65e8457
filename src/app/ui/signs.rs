//! Buttons for the signs that a keyboard lacks. They type into the field that has the keyboard, and leave it there.

use egui::{Button, Context, Event, Id, Order, Rect, Response, RichText, Sense, SurrenderFocusOn, Ui, vec2};

use super::theme::Colours;
use super::widgets;

const SIZE: f32 = 26.0;
const SPACING: f32 = 2.0;

/// What lasts from one frame to the next.
#[derive(Clone, Default)]
struct Memory {
    /// Where buttons were shown.
    areas: Vec<Rect>,
    clicked: Option<String>,
}

fn memory<R>(ctx: &Context, access: impl FnOnce(&mut Memory) -> R) -> R {
    ctx.data_mut(|data| access(data.get_temp_mut_or_default(Id::new("signs"))))
}

/// Before any field is shown: types the sign that was clicked, and keeps a click on one from ending the typing.
pub(in crate::app) fn begin_frame(ctx: &Context) {
    let Memory { areas, clicked } = memory(ctx, std::mem::take);
    let pointer = ctx.input(|input| input.pointer.interact_pos());
    let is_on_sign = pointer.is_some_and(|pos| areas.iter().any(|area| area.contains(pos)));
    let surrender = if is_on_sign { SurrenderFocusOn::Never } else { SurrenderFocusOn::default() };
    ctx.options_mut(|options| options.input_options.surrender_focus_on = surrender);
    if let Some(sign) = clicked {
        ctx.input_mut(|input| input.events.insert(0, Event::Text(sign)));
    }
}

fn meaning(sign: &str) -> &'static str {
    match sign {
        "∅" => "The empty set. Or type \\emptyset",
        "Σ" => "Any symbol. Or type \\Sigma",
        "∪" => "Union. Or type |",
        _ => "The empty word. Or type eps",
    }
}

pub(in crate::app) fn width(signs: &[&str]) -> f32 {
    signs.len() as f32 * (SIZE + SPACING) - SPACING
}

/// A button for each sign, in a row.
pub(in crate::app) fn row(ui: &mut Ui, signs: &[&str]) {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = SPACING;
        ui.spacing_mut().button_padding = egui::Vec2::ZERO;
        ui.spacing_mut().interact_size.y = SIZE;
        for &sign in signs {
            let button = Button::new(RichText::new(sign).size(15.0)).sense(Sense::CLICK).min_size(vec2(SIZE, SIZE));
            let response = ui.add(button);
            if widgets::named(ui, response, &format!("Type {sign}")).on_hover_text(meaning(sign)).clicked() {
                memory(ui.ctx(), |memory| memory.clicked = Some(sign.to_owned()));
                ui.ctx().request_repaint();
            }
        }
    });
    memory(ui.ctx(), |memory| memory.areas.push(row.response.rect.expand(SPACING * 2.0)));
}

/// The row floats above the field for as long as that has the keyboard.
pub(in crate::app) fn above(ui: &Ui, field: &Response, signs: &[&str]) {
    const MARGIN: i8 = 3;
    if !ui.memory(|memory| memory.has_focus(field.id)) {
        return;
    }
    let height = SIZE + 2.0 * f32::from(MARGIN) + 6.0;
    let area = egui::Area::new(Id::new("signs").with(field.id))
        .order(Order::Foreground)
        .sense(Sense::CLICK)
        .fixed_pos(field.rect.left_top() - vec2(0.0, height))
        .fade_in(false);
    let frame = Colours::of(ui).island().inner_margin(MARGIN).corner_radius(8);
    area.show(ui.ctx(), |ui| frame.show(ui, |ui| row(ui, signs)));
}
