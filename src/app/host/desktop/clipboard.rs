//! Images on the desktop's clipboard. egui can put one there too, but does not tell whether that worked.

use egui::{Color32, ColorImage};

pub(in crate::app) fn copy_image(_: &egui::Context, image: ColorImage) -> Result<(), String> {
    let bytes = image.pixels.iter().flat_map(Color32::to_srgba_unmultiplied).collect();
    let image = arboard::ImageData { width: image.width(), height: image.height(), bytes };
    // On X11 the image lasts while any handle does, and eframe holds one. On Wayland a thread of arboard serves it.
    let copied = arboard::Clipboard::new().and_then(|mut clipboard| clipboard.set_image(image));
    copied.map_err(|error| {
        let cause = match error {
            arboard::Error::ClipboardOccupied => "another program is using the clipboard",
            _ => "this desktop's clipboard does not take an image from Statecraft",
        };
        format!("nothing was copied, since {cause}. Export a PNG file instead.")
    })
}
