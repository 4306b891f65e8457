//! Worked methods and their practice.

use super::*;
use crate::app::study::stage::Stage;
use crate::app::study::steps::WalkView;
use crate::figure::worked::{CellPlace, Exhibit};
use crate::operation::{Given, WORKED_METHODS};

impl Window {
    fn with_table(table: &str) -> Self {
        let mut window = Self::new();
        window.send([Event::Paste(table.into())]);
        window.settle();
        window
    }

    fn walk_view(&self) -> &WalkView {
        let Content::Walk(view) = &self.app().tab().content else { panic!("no steps are open") };
        view
    }

    fn stage(&self) -> &Stage {
        match &self.app().tab().content {
            Content::Practice(view) => &view.stage,
            _ => &self.walk_view().stage,
        }
    }

    fn click_state_in(&mut self, pane: usize, name: &str) {
        let Exhibit::Drawing(drawing) = &self.stage().step.panes[pane].exhibit else { panic!("no drawing") };
        let state = drawing.diagram.states().values().find(|state| state.name == name).unwrap();
        self.click(self.stage().cameras[pane].screen(state.centre()));
    }

    fn click_cell_in(&mut self, pane: usize, place: CellPlace) {
        let stage = self.stage();
        let Exhibit::Table(view) = &stage.step.panes[pane].exhibit else { panic!("no table") };
        let mut points =
            (0..40).flat_map(|x| (0..40).map(move |y| kurbo::Point::new(x as f64 * 13.0, y as f64 * 13.0)));
        let point = points.find(|&point| view.cell_at(stage.markups, point - (4.0, 4.0)) == Some(place)).unwrap();
        self.click(stage.cameras[pane].screen(point - (3.0, 3.0)));
    }
}

#[test]
fn every_method_opens_from_its_command_and_steps_to_its_end() {
    for method in WORKED_METHODS {
        let mut window = Window::with_example("ends-in-aa");
        window.command(method.title);
        if method.given != Given::Machine {
            window.enter("a*b");
        }
        assert!(window.shows("Step 1 of"), "{}", method.title);
        window.key(Key::End);
        let last = window.walk_view().walk.slides.steps.last().unwrap().caption.to_string();
        assert!(window.shows(&last), "{}", method.title);
    }
}

#[test]
fn steps_go_by_keys_also_while_presenting_and_end_in_the_result() {
    let mut window = Window::with_example("closures");
    window.command("Subset construction");
    window.key(Key::ArrowRight);
    assert!(window.shows("On 0, {A} moves to {E}, whose ε-closure is {B,C,D,E}"));
    for key in [Key::F5, Key::ArrowRight, Key::Escape] {
        window.key(key);
    }
    assert!(window.shows("On 1, {A} moves to {B}"));
    window.press("Open the result");
    assert_eq!(window.diagram().states().len(), 8);
}

#[test]
fn a_click_on_a_state_eliminates_it_next() {
    let mut window = Window::with_table("state,a,b\n->p,q,\nq,r,q\n*r,,p\n");
    window.command("State elimination");
    window.click_state_in(0, "q");
    assert!(window.shows("Eliminate q. For p → r") && window.shows("= ab*a"));
    window.key(Key::ArrowRight);
    window.press("Eliminate r next");
    assert!(window.shows("Eliminate r. For p → p"));
    window.key(Key::End);
    assert!(window.shows("(ab*ab)*ab*a") && !window.shows("Eliminate next"));
}

#[test]
fn the_expression_dialog_offers_thompsons_machine_and_its_steps() {
    let mut window = Window::new();
    window.keys(CTRL_SHIFT, Key::N);
    window.write("a|");
    window.press("Thompson's ε-NFA");
    window.enter("b");
    assert_eq!((window.diagram().states().len(), window.document().kind()), (6, crate::automaton::Kind::EpsilonNfa));

    // It is nested anew as the expression is edited.
    window.press("Expression of this machine");
    window.key(Key::End);
    window.write("c");
    let row = |name| window.diagram().states()[&window.id(name)].centre();
    assert!(row("q0").y == row("q7").y && row("q5").y == row("q3").y && row("q6").x < row("q7").x);

    window.key(Key::Escape);
    window.keys(CTRL_SHIFT, Key::N);
    window.press("Thompson's construction in steps");
    window.key(Key::Enter);
    assert!(window.shows("For a: q1 moves to q2 on that symbol."));
}

#[test]
fn the_subset_construction_is_practised_and_finishing_is_undone() {
    let mut window = Window::with_example("closures");
    window.command("Do the subset");
    window.click_state_in(0, "A");
    window.key(Key::Enter);
    window.press("Pick E");
    window.press("Check");
    assert!(window.shows("B is missing: an ε-move leads there from E."));
    window.press("Finish");
    window.keys(CTRL, Key::Z);
    assert!(window.shows("Where does {A} go on 0?"));
    for button in ["Hint", "Do this step", "Finish", "Open the DFA"] {
        window.press(button);
    }
    assert_eq!(window.diagram().states().len(), 8);
}

#[test]
fn the_triangle_is_practised_by_clicking_its_boxes() {
    let mut window = Window::with_table("state,a\n->p,q\n*q,r\n*r,r\n");
    window.command("Mark the triangle");
    window.click_cell_in(1, (1, 1));
    window.key(Key::Enter);
    assert!(window.shows("{p,r} is missing: r accepts and p does not."));
    window.click_cell_in(1, (2, 1));
    window.key(Key::Enter);
    assert!(window.shows("Round 1: which pairs"));
    window.key(Key::Enter);
    assert!(window.shows("You did 2 of the 2 steps yourself, with 1 mistake."));
    window.press("Open the DFA");
    assert_eq!(window.diagram().states().len(), 2);
}

#[test]
fn steps_export_as_beamer_a_handout_and_a_blank_table() {
    let mut window = Window::with_example("closures");
    window.command("Subset construction");
    assert!(window.exported(&["LaTeX"], "talk.tex").contains("{beamer}"));
    assert!(window.exported(&["Handout", "Markdown"], "solution.md").contains("{B,C,D,E}"));
    let blank = window.exported(&["Blank table", "CSV"], "blank.csv");
    assert!(blank.lines().count() == 9 && !blank.contains('{'), "{blank}");
}

#[test]
fn an_export_can_write_lambda_and_the_tab_stays_as_it_is() {
    let mut window = Window::with_example("closures");
    let table = window.exported(&["Transition table", "Markdown", "λ"], "table.md");
    assert!(table.contains('λ') && !table.contains('ε') && !window.app().tab().is_unsaved());
    window.command("Removing ε-moves");
    let handout = window.exported(&["Handout", "Markdown", "λ"], "solution.md");
    assert!(handout.contains("λ-closure") && !handout.contains('ε'), "{handout}");
    assert!(window.shows("ε-closure"));
}
