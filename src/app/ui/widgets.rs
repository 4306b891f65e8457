//! The small controls that the whole window is made of.

use egui::{
    Button, Color32, Id, Key, Margin, Rect, Response, RichText, Stroke, StrokeKind, TextEdit, Ui, Vec2, WidgetInfo,
    WidgetType,
};
pub(in crate::app) use egui_phosphor::regular as icon;

use super::theme::{self, CONTROL_HEIGHT, Colours};
use crate::notation::Empty;
use crate::text::{printable, shortened};

/// The most characters in a field of one line.
pub(in crate::app) const LONGEST_LINE: usize = 20_000;

pub(in crate::app) fn glyph(icon: &str) -> RichText {
    RichText::new(icon).font(theme::icons(17.0))
}

pub(in crate::app) fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(theme::strong(13.5))
}

pub(in crate::app) fn faint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(12.5).weak())
}

pub(in crate::app) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(10.0);
    ui.label(RichText::new(text).font(theme::strong(12.5)).weak());
}

/// Gives a button the name that screen readers say, and shows when it has the keyboard.
pub(in crate::app) fn named(ui: &Ui, response: Response, name: &str) -> Response {
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, response.enabled(), name));
    if response.has_focus() {
        focus_ring(ui, response.rect);
    }
    response
}

pub(in crate::app) fn focus_ring(ui: &Ui, rect: Rect) {
    ui.painter().rect_stroke(
        rect.expand(1.0),
        theme::RADIUS + 1,
        Stroke::new(1.5, Colours::of(ui).accent),
        StrokeKind::Outside,
    );
}

/// At the end of a frame. AccessKit panics if the keyboard is on something that was not drawn.
pub(in crate::app) fn drop_stray_focus(ctx: &egui::Context) {
    let focused = ctx.memory(|memory| memory.focused());
    if let Some(id) = focused.filter(|&id| !ctx.viewport(|viewport| viewport.this_pass.widgets.contains(id))) {
        ctx.memory_mut(|memory| memory.surrender_focus(id));
    }
}

/// At the end of a scrolled area's content: brings a control that has just got the keyboard into view.
pub(in crate::app) fn follow_focus(ui: &Ui) {
    let focused = ui.memory(|memory| memory.focused()).and_then(|id| ui.ctx().read_response(id));
    if let Some(response) = focused
        .filter(|it| it.gained_focus() && it.layer_id == ui.layer_id() && ui.min_rect().contains(it.rect.center()))
    {
        ui.scroll_to_rect(response.rect.expand(8.0), None);
    }
}

/// A button that shows only an icon. It has no tooltip yet.
pub(in crate::app) fn bare_icon(ui: &mut Ui, icon: RichText, name: &str, on: bool) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, Vec2::splat(4.0));
    let response = ui.add(Button::selectable(on, icon).min_size(Vec2::splat(CONTROL_HEIGHT)));
    ui.spacing_mut().button_padding = padding;
    named(ui, response, name)
}

pub(in crate::app) fn icon_button(ui: &mut Ui, icon: &str, name: &str) -> Response {
    bare_icon(ui, glyph(icon), name, false).on_hover_text(name)
}

pub(in crate::app) fn primary(ui: &mut Ui, text: &str) -> Response {
    let colours = Colours::of(ui);
    let (fill, ink) = if ui.is_enabled() { (colours.accent, colours.paper) } else { (colours.wash, colours.accent) };
    let response = ui.add(Button::new(strong(text).color(ink)).fill(fill));
    if response.hovered() && response.enabled() {
        ui.painter().rect_filled(response.rect, theme::RADIUS, colours.paper.gamma_multiply(0.12));
    }
    named(ui, response, text)
}

/// A button that fits in a line of faint text.
pub(in crate::app) fn small_button(ui: &mut Ui, text: &str) -> Response {
    let scope = ui.scope(|ui| {
        ui.spacing_mut().button_padding = egui::vec2(8.0, 2.0);
        ui.spacing_mut().interact_size.y = 22.0;
        ui.add(Button::new(RichText::new(text).size(12.5)).wrap_mode(egui::TextWrapMode::Extend))
    });
    named(ui, scope.inner, text)
}

/// A row of choices, of which one is on. Returns whether that changed.
pub(in crate::app) fn choices<T: PartialEq + Copy>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> bool {
    let before = *value;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(3.0);
        for (option, name) in options {
            if ui.add(Button::selectable(*value == option, name.into()).wrap_mode(egui::TextWrapMode::Extend)).clicked()
            {
                *value = option;
            }
        }
    });
    *value != before
}

/// A word that runs when it is clicked.
pub(in crate::app) fn word(ui: &mut Ui, word: &str, empty: Empty) -> bool {
    let shown = if word.is_empty() { empty.letter().into() } else { printable(&shortened(word, 24)) };
    let text = RichText::new(&shown).color(Colours::of(ui).accent);
    let response = ui.add(Button::new(text).wrap_mode(egui::TextWrapMode::Extend));
    named(ui, response, &format!("Run {shown}")).on_hover_text("Run this word").clicked()
}

/// A verdict by sign, word and colour.
pub(in crate::app) fn verdict(ui: &mut Ui, good: bool, text: &str) {
    let (ink, _) = Colours::of(ui).verdict(good);
    sign(ui, if good { icon::CHECK_CIRCLE } else { icon::X_CIRCLE }, ink);
    ui.label(strong(text).color(ink));
}

/// An icon beside text that says the same, so screen readers pass over it.
pub(in crate::app) fn sign(ui: &mut Ui, icon: &str, colour: Color32) {
    let (_, rect) = ui.allocate_space(Vec2::splat(17.0));
    ui.painter().text(rect.center(), egui::Align2::CENTER_CENTER, icon, theme::icons(17.0), colour);
}

pub(in crate::app) fn name_field(response: &Response, name: &str) {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
}

/// Shows a text field with our border. Its name is its id too.
pub(in crate::app) fn field(ui: &mut Ui, name: &str, edit: TextEdit) -> Response {
    field_with_id(ui, Id::new(name), name, edit)
}

pub(in crate::app) fn field_with_id(ui: &mut Ui, id: Id, name: &str, edit: TextEdit) -> Response {
    let colours = Colours::of(ui);
    let stroke =
        Stroke::new(1.0, if ui.memory(|memory| memory.has_focus(id)) { colours.accent } else { colours.hover });
    let frame = egui::Frame::new()
        .fill(colours.paper)
        .stroke(stroke)
        .corner_radius(theme::RADIUS)
        .inner_margin(Margin::symmetric(8, 5));
    let response = ui.add(edit.id(id).frame(frame));
    name_field(&response, name);
    response
}

pub(in crate::app) fn line(ui: &mut Ui, name: &str, text: &mut String, hint: &str, width: f32) -> Response {
    field(ui, name, TextEdit::singleline(text).hint_text(hint.to_owned()).desired_width(width).char_limit(LONGEST_LINE))
}

pub(in crate::app) fn entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Gives a text field the keyboard, with its text selected or the cursor at its end.
pub(in crate::app) fn focus_field(ctx: &egui::Context, id: Id, text: &str, select: bool) {
    use egui::text::{CCursor, CCursorRange};
    let (mut state, end) = (egui::text_edit::TextEditState::default(), CCursor::new(text.chars().count()));
    state.cursor.set_char_range(Some(CCursorRange::two(if select { CCursor::new(0) } else { end }, end)));
    state.store(ctx, id);
    ctx.memory_mut(|memory| memory.request_focus(id));
}

/// Something that floats over `frame`, at the side or corner that `align` names.
pub(in crate::app) fn island<R>(
    ui: &Ui,
    name: &str,
    frame: Rect,
    align: egui::Align2,
    content: impl FnOnce(&mut Ui) -> R,
) -> R {
    let area = egui::Area::new(Id::new(name))
        .order(egui::Order::Middle)
        .pivot(align)
        .fixed_pos(align.pos_in_rect(&frame.shrink(12.0)))
        .fade_in(false);
    area.show(ui.ctx(), |ui| Colours::of(ui).island().show(ui, content).inner).inner
}

/// Paints one line of text in a cell, ending in … if it does not fit. Returns whether it was cut.
pub(in crate::app) fn clipped_text(
    ui: &Ui,
    cell: Rect,
    align: egui::Align2,
    text: &str,
    font: egui::FontId,
    ink: Color32,
) -> bool {
    let mut job = egui::text::LayoutJob::simple_singleline(printable(&shortened(text, 200)), font, ink);
    job.wrap = egui::text::TextWrapping::truncate_at_width(cell.width());
    let galley = ui.painter().layout_job(job);
    let cut = galley.elided;
    ui.painter().galley(align.align_size_within_rect(galley.size(), cell).min, galley, ink);
    cut
}

pub(in crate::app) fn checkbox(ui: &mut Ui, value: &mut bool, text: &str) -> Response {
    let scope = ui.scope(|ui| {
        let colours = Colours::of(ui);
        let widgets = &mut ui.visuals_mut().widgets;
        for look in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
            look.corner_radius = 3.into();
            look.bg_fill = colours.paper;
            look.bg_stroke.color = colours.faint;
        }
        ui.checkbox(value, text)
    });
    if scope.inner.has_focus() {
        focus_ring(ui, scope.inner.rect);
    }
    scope.inner
}

/// Whether this frame has text that a field should get. A letter with Alt is a command, and a space pans.
pub(in crate::app) fn has_typed_text(ui: &Ui) -> bool {
    ui.input(|input| {
        let is_text = |event: &egui::Event| matches!(event, egui::Event::Text(text) if !text.trim().is_empty());
        let has_alt = |event: &egui::Event| matches!(event, egui::Event::Key { modifiers, .. } if modifiers.alt);
        input.events.iter().any(is_text) && !input.events.iter().any(has_alt)
    })
}

pub(in crate::app) fn from_the_right<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), content).inner
}
