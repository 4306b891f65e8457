//! What a tab of marks may ask of the window.

pub(in crate::app) enum MarkingRequest {
    ChooseSheet,
    ChooseClassFolder,
    ChooseClassZip,
    MarkAgain,
    /// By the places of the row and the question.
    OpenAnswer {
        row: usize,
        problem: usize,
    },
    SaveFeedback,
    SaveScheme,
}
