//! A bar chart of ctpcre's speed over that of each row's best peer, on a logarithmic scale.

use crate::report::{figure, geometric_mean};
use crate::standing::{Against, Standing};

const WIDTH: f64 = 820.0;
const LINE: f64 = 16.0;
const TOP: f64 = 56.0;
/// Where the rows' names end.
const NAMES_END: f64 = 270.0;
/// Where a ratio of 1 lies, and how far each doubling moves it.
const PARITY: f64 = 410.0;
const DOUBLING: f64 = 60.0;
/// The ratios at the two ends of the scale. A bar beyond them is cut short.
const SCALE: (f64, f64) = (0.25, 64.0);

pub fn draw(standings: &[Standing]) -> String {
    let (mut bars, mut y) = (String::new(), TOP);
    for suite in standings.chunk_by(|a, b| a.suite() == b.suite()) {
        let rows = suite.iter().filter_map(|row| Some((&row.name, row.ratio(Against::Best)?)));
        let (names, ratios): (Vec<&String>, Vec<f64>) = rows.unzip();
        if ratios.is_empty() {
            continue;
        }
        let suite = suite[0].suite();
        let heading = format!("{suite}: geometric mean {}×", figure(geometric_mean(&ratios)));
        y += 1.5 * LINE;
        bars += &text(12.0, y, r#"font-weight="bold""#, &heading);
        for (name, ratio) in names.into_iter().zip(ratios) {
            y += LINE;
            bars += &bar(&name[suite.len() + 1..], ratio, y);
        }
    }
    let height = y + LINE;
    let title = "ctpcre's speed over the fastest of regex, PCRE2-JIT and fancy-regex";
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" \
         width=\"{WIDTH}\" font-family=\"sans-serif\" font-size=\"12\" role=\"img\">\n\
         <title>{title}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         {}{}{bars}</svg>\n",
        text(12.0, 22.0, r#"font-size="15" font-weight="bold""#, title),
        grid(height),
    )
}

fn position(ratio: f64) -> f64 {
    PARITY + DOUBLING * ratio.clamp(SCALE.0, SCALE.1).log2()
}

fn grid(height: f64) -> String {
    let ratios = std::iter::successors(Some(SCALE.0), |ratio| Some(2.0 * ratio));
    let lines = ratios.take_while(|&ratio| ratio <= SCALE.1).map(|ratio| {
        let (x, colour) = (position(ratio), if ratio == 1.0 { "#444" } else { "#ddd" });
        format!("<path d=\"M{x} {TOP}V{}\" stroke=\"{colour}\"/>\n", height - 8.0)
            + &text(x, TOP - 6.0, r#"text-anchor="middle""#, &format!("{ratio}×"))
    });
    lines.collect()
}

fn bar(name: &str, ratio: f64, y: f64) -> String {
    let (left, right) = (position(ratio).min(PARITY), position(ratio).max(PARITY));
    let colour = if ratio < 1.0 { "#d55e00" } else { "#0072b2" };
    format!(
        "<rect x=\"{left:.1}\" y=\"{}\" width=\"{:.1}\" height=\"11\" fill=\"{colour}\"/>\n{}{}",
        y - 10.0,
        right - left,
        text(NAMES_END, y, r#"text-anchor="end""#, name),
        text(right + 4.0, y, r#"font-size="11""#, &figure(ratio)),
    )
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x=\"{x:.1}\" y=\"{y}\" {attributes}>{content}</text>\n")
}
