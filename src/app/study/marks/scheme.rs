//! The menus that set a question's points and its requirement.

use egui::{Button, DragValue, Popup, PopupCloseBehavior, Response, Stroke, Ui};

use crate::app::ui::theme::Colours;
use crate::app::ui::widgets;
use crate::operation::grade::{Points, Problem, Requirement, Sheet};

/// What can be required: as it stands in a menu, and briefly in a heading.
const CHOICES: [(&[Requirement], &str, &str); 8] = [
    (&[], "Any answer", "any"),
    (&[Requirement::Automaton], "An automaton", "automaton"),
    (&[Requirement::Dfa], "A DFA", "DFA"),
    (&[Requirement::Complete], "A complete DFA", "complete"),
    (&[Requirement::Minimal], "A minimal DFA", "minimal"),
    (&[Requirement::Complete, Requirement::Minimal], "A complete minimal DFA", "complete, minimal"),
    (&[Requirement::Expression], "A regular expression", "expression"),
    (&[Requirement::Grammar], "A regular grammar", "grammar"),
];

/// The place of the strictest choice that the question meets. A sheet may say `minimal dfa` for `minimal`.
fn chosen(problem: &Problem) -> usize {
    let is_met = |required: &[Requirement]| required.iter().all(|one| problem.requirements.contains(one));
    CHOICES.iter().rposition(|(required, ..)| is_met(required)).unwrap_or_default()
}

/// `2 pt · minimal`.
pub(super) fn caption(problem: &Problem) -> String {
    format!("{} pt · {}", problem.points, CHOICES[chosen(problem)].2)
}

fn requirement_choices(ui: &mut Ui, sheet: &Sheet, place: usize, changed: &mut Option<Sheet>) {
    let current = chosen(&sheet.problems[place]);
    for (choice, (required, name, _)) in CHOICES.into_iter().enumerate() {
        if ui.add(Button::selectable(choice == current, name)).clicked() {
            changed.insert(sheet.clone()).problems[place].set_requirements(required.to_vec());
            ui.close();
        }
    }
}

/// For a lone reference, which has no points to set.
pub(super) fn requirement_menu(ui: &mut Ui, sheet: &Sheet, changed: &mut Option<Sheet>) {
    let button = ui.button(format!("Require: {}", CHOICES[chosen(&sheet.problems[0])].2));
    Popup::menu(&button).show(|ui| requirement_choices(ui, sheet, 0, changed));
}

/// Opens below the heading of the question at this place.
pub(super) fn question_menu(heading: &Response, sheet: &Sheet, place: usize, changed: &mut Option<Sheet>) {
    Popup::menu(heading).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        ui.horizontal(|ui| {
            ui.label("Points");
            // A menu draws its widgets bare, and the number would not look like a field.
            ui.visuals_mut().widgets.inactive.bg_stroke = Stroke::new(1.0, Colours::of(ui).faint);
            ui.spacing_mut().interact_size.x = 56.0;
            let mut value = sheet.problems[place].points.value();
            let field = DragValue::new(&mut value).range(0.0..=Points::MOST).speed(0.5).max_decimals(2);
            let field = field.custom_parser(|text| text.trim().replace(',', ".").parse().ok());
            let field = ui.add(field.custom_formatter(|value, _| value.to_string()));
            widgets::name_field(&field, "Points of the question");
            if field.changed()
                && let Some(points) = Points::new(value)
            {
                changed.insert(sheet.clone()).problems[place].set_points(points);
            }
        });
        ui.separator();
        requirement_choices(ui, sheet, place, changed);
    });
}
