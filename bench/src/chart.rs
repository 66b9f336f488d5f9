//! The chart in the README.

use crate::race::geometric_mean;

const LEFT: f64 = 290.0;
const WIDTH: f64 = 440.0;
const ROW: usize = 26;

/// Draws a bar for each label and its ratios, to `chart.svg` beside the benchmark's executable.
pub fn write(title: &str, bars: &[(String, Vec<f64>)]) {
    let most =
        bars.iter().flat_map(|(_, ratios)| ratios).fold(1.0, |most, &ratio| f64::max(most, ratio)).ceil();
    let (x, bottom) = (|ratio: f64| LEFT + WIDTH * ratio / most, 40 + ROW * bars.len());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"750\" height=\"{}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<text x=\"10\" y=\"22\" font-weight=\"bold\">{title}</text>\n",
        bottom + 26
    );
    for tick in 1..=most as u32 {
        let (x, colour) = (x(tick.into()), if tick == 1 { "black" } else { "#ddd" });
        svg += &format!(
            "<path d=\"M{x:.0} 36V{bottom}\" stroke=\"{colour}\"/><text x=\"{x:.0}\" y=\"{}\" text-anchor=\"middle\">{tick}×</text>\n",
            bottom + 16
        );
    }
    for (index, (label, ratios)) in bars.iter().enumerate() {
        let (y, mean) = (40 + ROW * index, geometric_mean(ratios));
        svg += &format!(
            "<text x=\"10\" y=\"{0}\">{label}</text><text x=\"{1}\" y=\"{0}\" text-anchor=\"end\" font-weight=\"bold\">{mean:.2}</text>",
            y + 14,
            LEFT - 8.0
        );
        svg += &format!(
            "<rect x=\"{LEFT}\" y=\"{y}\" width=\"{:.0}\" height=\"19\" fill=\"#2f7fc1\" opacity=\"0.7\"/>",
            x(mean) - LEFT
        );
        svg.extend(
            ratios
                .iter()
                .map(|&ratio| format!("<circle cx=\"{:.0}\" cy=\"{}\" r=\"2.5\"/>", x(ratio), y + 10)),
        );
        svg.push('\n');
    }
    let path = std::env::current_exe().expect("the benchmark is a file").with_file_name("chart.svg");
    std::fs::write(path, svg + "</svg>\n").expect("the build folder is writable");
}
