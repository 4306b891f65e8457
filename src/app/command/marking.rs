//! What a tab of marks may ask of the window.

use crate::operation::grade::Sheet;

pub(in crate::app) enum MarkingRequest {
    ChooseSheet,
    ChooseClassFolder,
    ChooseClassZip,
    /// Mark the tab's class again, with the points and requirements of this sheet.
    MarkAgain(Box<Sheet>),
    /// By the places of the row and the question.
    OpenAnswer {
        row: usize,
        problem: usize,
    },
    SaveFeedback,
    SaveScheme,
}
